using TocHooks.Files.Disk;
using TocHooks.Files.Repositories;
using TocHooks.Hosts;
using TocHooks.Links;
using TocHooks.Options;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Files.Versions;

/// <summary>The pages of the tree that one file is in.</summary>
internal sealed class PageSource(Sites sites, string root) : IPageSource
{
    private LinkedPage? from;

    /// <summary>Whether the file has a list of pages.</summary>
    public bool WasAsked { get; private set; }

    private LinkJudge Judge => field ??= sites.At(root);

    private ParsedTree Tree => Judge.Tree;

    public List<string> Matching(PagePattern pattern)
    {
        WasAsked = true;
        var view = sites.IsIndexed(root) ? null : GitView.At(Paths.Full(Addresses.Join(pattern.Folder, "."), root));
        return new PageGlob(pattern).In(Tree.Files, root, view);
    }

    public PageTitle? TitleOf(string page) => Tree.TitleAt(page);

    public PageAnchors? AnchorsOf(string page) => Tree.HeadingsAt(page);

    public LinkEnd? Follow(PageLink link, string written, TocOptions options)
    {
        var local = new LocalLink(link, "", 1, 1);
        if (!LocalLink.IsLocal(link) || OwnAddress.HashIn(link.Url, options.PagePath, local.IsWikilink) >= 0)
        {
            return null;
        }

        from = ReferenceEquals(from?.Options, options) ? from : LinkedPage.Of("", options);
        var target = Tree.Resolve(local, from!);
        if (!target.IsDead)
        {
            var path =
                target.Reach == Reach.Lands
                    ? target.Page ?? target.Path
                    : Addresses.Resolve(Addresses.FolderOf(from!.Path), local.Path);
            return path is null ? null : new LinkEnd(path, local.Fragment);
        }

        var toFile = local with { Source = link with { Url = link.Url.Split('#')[0] } };
        var mend = link.HasAddress && written.Length > 0 ? Judge.MendOf(local, from!, target) : null;
        return new LinkEnd(target.Page ?? target.Path, local.Fragment)
        {
            IsDead = true,
            LacksFile = target.Reach == Reach.NoFile,
            MovedTo = target.Reach == Reach.NoFile ? Judge.MendOf(toFile, from!, target)?.Path : null,
            Mended = mend is null ? null : new AddressWriter(local, from!, Tree).Write(written, mend),
        };
    }

    public string NoteName(string page, TocOptions options)
    {
        var name =
            Tree.Files.Named(Addresses.NameOf(page)).Count() == 1
                ? Addresses.NameOf(page)
                : Addresses.Between(options.VaultFolder, page);
        return name.EndsWith(".md", StringComparison.Ordinal) ? name[..^3] : name;
    }
}
