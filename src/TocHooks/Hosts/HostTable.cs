namespace TocHooks.Hosts;

/// <summary>Every host. A new one is a row here and a line in the manual.</summary>
internal static class HostTable
{
    public static readonly Host GitHub = new("github", h => h.Text(Shown.FootnoteNumbers).Lower().Keep(Characters.GitHub).Hyphenate(), Repeats.FirstFree)
    {
        Aliases = ["cmark", "commonmarker"],
        RetriesFragments = true,
        SlugsRawHeadings = true,
    };

    public static readonly Host Obsidian = new("obsidian", h => ObsidianLinks.Name(h.Source), Repeats.ByParent) { Links = LinkRules.Vault };

    public static readonly Host[] All =
    [
        GitHub,
        new("gitlab", h => h.Text(Shown.AltText | Shown.BreakAsSpace).LowerWithFinalSigma().Keep(Characters.GitLab).Hyphenate(), Repeats.FirstFree),
        new("gitlab-legacy", h => h.Text().Trim().Lower().WithoutTierTags().Keep(Characters.GitHub).Hyphenate().MergeHyphens().IfOnlyDigitsPrefix("anchor-"), Repeats.Counter)
        {
            SlugsRawHeadings = true,
        },
        new("azure-devops", h => h.Text().Trim().Lower().Hyphenate(Characters.IsSpaceSeparator).EncodeForAzure(), Repeats.Unnumbered)
        {
            IsEncoded = true,
            Links = LinkRules.Site,
        },
        new("bitbucket", h => h.Text().AsPythonMarkdown(), Repeats.Underscore)
        {
            Prefix = "markdown-header-",
        },
        new("gitea", h => h.Text().Trim().Hyphenate(char.IsWhiteSpace).Keep(Characters.LettersAndNumbers).LowerSimply(), Repeats.Unnumbered)
        {
            SlugsRawHeadings = true,
            ExplicitId = ExplicitIds.Attributes,
        },
        new("docfx", h => h.WithEmoji().Text(Shown.AltText).Keep(Characters.DocFx).LowerAsDotNet().Hyphenate().IfEmpty("section"), Repeats.FirstFree)
        {
            ExplicitId = ExplicitIds.LeadingAnchor,
            Links = LinkRules.Site,
            Reserves = Reserved.ItsOwnSlug,
        },
        new("mkdocs", h => h.Text().AsPythonMarkdown(), Repeats.Underscore)
        {
            ExplicitId = ExplicitIds.AttributeList,
            Links = LinkRules.Site,
            Reserves = Reserved.ItsIdEverywhere,
        },
        new("hugo", h => h.Text(Shown.AltText).LastLine().Trim().Keep(Characters.LettersAndDigits).LowerSimply().Hyphenate().IfEmpty("heading"), Repeats.FirstFree)
        {
            Aliases = ["goldmark"],
            ExplicitId = ExplicitIds.Attributes,
            Reserves = Reserved.ItsIdFromThereOn,
            Links = LinkRules.SiteWithContentRoot,
        },
        new("docusaurus", h => h.Text(Shown.AltText).LowerWithFinalSigma().Keep(Characters.GitHubSlugger).Hyphenate(), Repeats.FirstFree)
        {
            Aliases = ["astro"],
            ExplicitId = ExplicitIds.Docusaurus,
            Links = LinkRules.SiteWithContentRoot,
        },
        new("jekyll", h => h.WithTypography().Text().Lower().Replace('\t', ' ').Keep(Characters.Kramdown).Hyphenate(), Repeats.Counter)
        {
            ExplicitId = ExplicitIds.Kramdown,
            Links = LinkRules.Site,
        },
        new("redcarpet", RedcarpetRule.Slug, Repeats.Unnumbered) { Links = LinkRules.Site },
        Obsidian,
        new("plain", h => h.Text(Shown.BreakAsSpace).Lower().FoldAccents().JoinWords(Characters.IsWordPart), Repeats.FirstFree)
        {
            SlugsRawHeadings = true,
        },
    ];

    public static string Names => string.Join(", ", Array.ConvertAll(All, style => style.Name));

    public static Host? Find(string name)
    {
        name = name.Trim().ToLowerInvariant();
        return Array.Find(All, style => style.Name == name || style.Aliases.Contains(name));
    }
}
