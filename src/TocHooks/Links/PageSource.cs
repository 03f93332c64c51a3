using TocHooks.Addressing;
using TocHooks.Hosts;
using TocHooks.Options;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Tocs.Lists;
using TocHooks.Trees;

namespace TocHooks.Links;

/// <summary>The pages of the tree that one file is in.</summary>
internal sealed class PageSource(LinkJudge judge) : IPageSource
{
    private LinkedPage? from;

    private ParsedTree Tree => judge.Tree;

    public (List<string> Pages, bool MayBeMore) Matching(PagePattern pattern) => new PageGlob(pattern).In(Tree.Files);

    public PageTitle? TitleOf(string page) => Tree.TitleAt(page);

    public bool IsSpared(string page) => Tree.Reading.SparesUntracked && Tree.Files.StateOf(page) == PathState.Untracked;

    public PageAnchors? AnchorsOf(string page) => Tree.HeadingsAt(page);

    public bool? Lends(IEnumerable<string> includes, string id, TocOptions options)
    {
        var origin = new Origin(Tree, options.PagePath ?? "", options.VaultFolder);
        return Tree.AnyHas(includes.SelectMany(include => options.LinkRules.Included(include, origin)), id);
    }

    public Target Resolve(PageLink link, TocOptions options)
    {
        from = ReferenceEquals(from?.Options, options) ? from : LinkedPage.Of("", options);
        return from!.IsIntoTree(link) ? Tree.Resolve(new LocalLink(link, "", 1, 1), from) : Target.NotJudged;
    }

    public LinkEnd? Follow(PageLink link, string written, TocOptions options)
    {
        var local = new LocalLink(link, "", 1, 1);
        if (!options.LinkRules.IsLocal(link) || OwnAddress.HashIn(link.Url, options.PagePath, local.IsWikilink) >= 0)
        {
            return null;
        }

        var target = Resolve(link, options);
        if (!target.IsDead)
        {
            var path =
                target.Path.Length > 0
                    ? target.Page ?? target.Path
                    : Addresses.Resolve(Addresses.FolderOf(from!.Path), local.Path);
            return path is null ? null : new LinkEnd(path, local.Fragment);
        }

        var toFile = local with { Source = link with { Url = link.Url.Split('#')[0] } };
        var mend =
            link.HasAddress && from!.Rules is not SiteLinks { Fault: not null } && written.Length > 0
                ? judge.MendOf(local, from!, target)
                : null;
        return new LinkEnd(target.Page ?? target.Path, local.Fragment)
        {
            IsDead = true,
            LacksFile = target.Reach == Reach.NoFile,
            MovedTo = target.Reach == Reach.NoFile ? judge.MendOf(toFile, from!, target)?.Path : null,
            Mended = mend is null ? null : new AddressWriter(local, from!, Tree).Write(written, mend),
        };
    }

    public string? Renamed(string fragment, TocOptions options) => judge.Renamed(options.PagePath ?? "", fragment)?.Fragment;

    public string NoteName(string page, TocOptions options)
    {
        var name =
            Tree.Search.Named(Addresses.NameOf(page)).Count() == 1
                ? Addresses.NameOf(page)
                : Addresses.Between(options.VaultFolder, page);
        return name.EndsWith(".md", StringComparison.Ordinal) ? name[..^3] : name;
    }
}
