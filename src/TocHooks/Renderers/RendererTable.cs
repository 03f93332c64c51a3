using TocHooks.Parsing;
using TocHooks.Routing;

namespace TocHooks.Renderers;

/// <summary>Every renderer. A new one is a row here and a line in the manual.</summary>
internal static class RendererTable
{
    public static readonly Renderer GitHub = new("github", h => h.Text(Shown.FootnoteNumbers).AsGitHub(), Repeats.FirstFree)
    {
        Aliases = ["cmark", "commonmarker"],
        RetriesAnchors = true,
        SlugsRawHeadings = true,
    };

    public static readonly Renderer Obsidian = new("obsidian", h => ObsidianLinks.Name(h.Source), Repeats.ByParent)
    {
        Links = new VaultLinks(),
        Reads = Dialect.Obsidian | Dialect.Math,
    };

    private static readonly Renderer MkDocs = new("mkdocs", h => h.WithoutEmoji().Text().AsPythonMarkdown(), Repeats.Underscore)
    {
        ExplicitId = ExplicitIds.AttributeList,
        Links = new MkDocsLinks(),
        Reserves = Reserved.ItsIdEverywhere,
        Reads = Dialect.PythonMarkdown | Dialect.Math,
        NestsBy = 4,
    };

    public static readonly Renderer[] All =
    [
        GitHub,
        new("gitlab", h => h.Text(Shown.AltText | Shown.BreakAsSpace).LowerWithFinalSigma().Keep(Characters.GitLab).Hyphenate(), Repeats.FirstFree)
        {
            Reads = Dialect.Math,
        },
        new("gitlab-legacy", h => h.Text().Trim().Lower().WithoutTierTags().Keep(Characters.GitHub).Hyphenate().MergeHyphens().IfOnlyDigitsPrefix("anchor-"), Repeats.Counter)
        {
            SlugsRawHeadings = true,
            Reads = Dialect.Math,
        },
        new("azure-devops", h => h.Text().Trim().Lower().Hyphenate(Characters.IsSpaceSeparator).EncodeForAzure(), Repeats.Unnumbered)
        {
            IsEncoded = true,
            Reads = Dialect.Math,
            Links = new SiteLinks(),
        },
        new("bitbucket", h => h.Text().AsPythonMarkdown(), Repeats.Underscore)
        {
            Prefix = "markdown-header-",
        },
        new("gitea", h => h.Text().Trim().Hyphenate(char.IsWhiteSpace).Keep(Characters.LettersAndNumbers).LowerSimply(), Repeats.Unnumbered)
        {
            SlugsRawHeadings = true,
            ExplicitId = ExplicitIds.Attributes,
            Reads = Dialect.Math,
        },
        new("forgejo", h => h.SourceWithoutAttributes().LastLine().LowerSimply().JoinWords(Characters.Forgejo).IfEmpty("heading"), Repeats.FirstFree)
        {
            ExplicitId = ExplicitIds.Attributes,
            Reserves = Reserved.ItsIdFromThereOn,
            Reads = Dialect.Math,
        },
        new("docfx", h => h.WithEmoji().Without(PieceKind.CrossReference).Without(PieceKind.Math).Text(Shown.AltText).Keep(Characters.DocFx).LowerAsDotNet().Hyphenate().IfEmpty("section"), Repeats.FirstFree)
        {
            ExplicitId = ExplicitIds.LeadingAnchor,
            Links = new DocFxLinks(),
            Reserves = Reserved.ItsOwnSlug,
            Reads = Dialect.DocFx | Dialect.Math,
        },
        MkDocs,
        MkDocs with
        {
            Name = "mkdocs-unicode",
            Slug = h => h.WithoutEmoji().WithEntitiesAsTyped().Text().WithoutAngleBrackets().WithEntitiesDecoded().Trim().LowerWithFinalSigma().Keep(Characters.LettersAndNumbers).Hyphenate(),
        },
        new("hugo", h => h.AsHugo(), Repeats.FirstFree)
        {
            Aliases = ["goldmark"],
            ExplicitId = ExplicitIds.Attributes,
            Reserves = Reserved.ItsIdFromThereOn,
            Links = new HugoLinks { HasContentRoot = true },
            Reads = Dialect.Shortcodes | Dialect.Math,
        },
        new("docusaurus", h => h.Text(Shown.AltText).AsGitHubSlugger(), Repeats.FirstFree)
        {
            ExplicitId = ExplicitIds.Docusaurus,
            Links = new DocusaurusLinks { HasContentRoot = true },
            Reads = Dialect.Mdx | Dialect.Math,
            LeavesH1Bare = true,
        },
        new("astro", h => h.WithEmDashes().Text().AsGitHubSlugger(), Repeats.FirstFree)
        {
            Links = new SiteLinks { HasContentRoot = true },
            Reads = Dialect.Math,
        },
        new("vitepress", h => h.WithoutEmoji().Without(PieceKind.Math).WithEntitiesAsTyped().Text().AsVitePress(), Repeats.FirstFree)
        {
            ExplicitId = ExplicitIds.Attributes,
            Reserves = Reserved.ItsIdFromThereOn,
            Links = new VitePressLinks(),
            Reads = Dialect.Math | Dialect.Attributes,
        },
        new("jekyll", h => h.WithTypography().Text().WithoutRawTags().Lower().Replace('\t', ' ').Keep(Characters.Kramdown).Hyphenate(), Repeats.Counter)
        {
            ExplicitId = ExplicitIds.Kramdown,
            Links = new JekyllLinks(),
            Reads = Dialect.Jekyll | Dialect.RawHtml | Dialect.Math,
        },
        new("pandoc", h => h.WithEllipses().WithDashes().Text(Shown.AltText | Shown.BreakAsSpace).AsPandoc().IfEmpty("section"), Repeats.FirstFree)
        {
            ExplicitId = ExplicitIds.Pandoc,
            Reserves = Reserved.ItsIdFromThereOn,
            Links = new SiteLinks(),
            Reads = Dialect.Pandoc | Dialect.Math | Dialect.Attributes,
        },
        new("mdbook", h => h.WithDashes().Text().Trim().LowerWithFinalSigma().Hyphenate(char.IsWhiteSpace).Keep(Characters.Rust), Repeats.FirstFree)
        {
            ExplicitId = ExplicitIds.Attributes,
            Links = new MdBookLinks(),
            HasOwnPlaceholder = true,
        },
        new("redcarpet", RedcarpetRule.Slug, Repeats.Unnumbered) { Links = new SiteLinks() },
        Obsidian,
        new("plain", h => h.Text(Shown.BreakAsSpace).Lower().FoldAccents().JoinWords(Characters.IsWordPart), Repeats.FirstFree)
        {
            SlugsRawHeadings = true,
        },
    ];

    public static string Names => string.Join(", ", Array.ConvertAll(All, style => style.Name));

    /// <summary>The renderer for pages that a known site may build, although nothing says that it does.</summary>
    public static Renderer Unknown(Renderer site, IReadOnlyList<Mount> mounts)
    {
        var known = (SiteLinks)site.Links;
        var links = new UnknownSiteLinks { Config = known.Config, Home = known.Home, Fault = known.Fault, Mounts = mounts };
        return GitHub with { Name = site.Name, Links = links };
    }

    public static Renderer? Find(string name)
    {
        name = name.Trim().ToLowerInvariant();
        return Array.Find(All, style => style.Name == name || style.Aliases.Contains(name));
    }
}
