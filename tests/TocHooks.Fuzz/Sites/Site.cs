using TocHooks.Fuzz.Sites.Builders;

namespace TocHooks.Fuzz.Sites;

/// <summary>A small random site. Its links are written once, and do not follow later moves. Its include directives do.</summary>
internal sealed class Site
{
    private const int LinksInSection = 3;

    private readonly Dice dice;
    private readonly Builder builder;
    private readonly List<Link> navigation = [];
    private int lastNumber;

    public Site(Dice dice, Builder builder)
    {
        this.dice = dice;
        this.builder = builder;
        AddPages();
        AddAssets();
        AddInclude();
        foreach (var page in Pages)
        {
            page.Sections.ForEach(section => section.Text += WriteLinks(page));
            AddToNavigation(page);
        }
    }

    public List<SiteFile> Files { get; } = [];

    public List<Link> Links { get; } = [];

    public List<SiteFile> Pages => Files.FindAll(file => file.Kind == FileKind.Page);

    /// <summary>The text of every file as things stand, by path.</summary>
    public Dictionary<string, string> Render()
    {
        var files = builder.Configuration(string.Concat(navigation.Select(entry => entry.Text)));
        foreach (var file in Files)
        {
            files.Add(file.Path, file.Kind == FileKind.Page ? RenderPage(file) : file.Introduction);
        }

        return files;
    }

    private string RenderPage(SiteFile page)
    {
        var text = builder.FrontMatter(page) + page.Introduction;
        foreach (var section in page.Sections)
        {
            text += $"## {section.Heading}\n\n{section.Token}\n\n{section.Text}";
            if (section.Included is { } included)
            {
                text += builder.Include(page, included) + "\n\n";
            }
        }

        return text;
    }

    private void AddPages()
    {
        var outer = dice.Word() + "/";
        string[] folders = ["", outer, $"{outer}{dice.Word()}/", dice.Word() + "/"];
        foreach (var folder in folders)
        {
            if (folder.Length == 0 || !dice.OneIn(4))
            {
                Add(FileKind.Page, builder.Content, folder, builder.IndexName);
            }

            Add(FileKind.Page, builder.Content, folder, dice.FileName()).IsBundle = dice.OneIn(4);
        }

        foreach (var (area, prefix) in builder.Collections)
        {
            Add(FileKind.Page, area, "", dice.Word(), prefix);
        }

        foreach (var page in Pages)
        {
            page.Introduction = $"# {dice.Heading()}\n\n{page.Introduction}";
            for (var count = dice.Between(2, 3); count > 0; count--)
            {
                page.Sections.Add(new Section(++lastNumber) { Heading = dice.Heading(), Text = dice.Paragraph() });
            }
        }
    }

    private void AddAssets()
    {
        var contentPages = Pages.FindAll(page => page.Area == builder.Content);
        var neighbor = contentPages.Find(page => page.IsBundle) ?? dice.Pick(contentPages);
        Add(FileKind.Picture, builder.Content, Paths.FolderOf(neighbor.Stem), dice.FileName());
        Add(FileKind.Picture, builder.Content, dice.Pick(contentPages).Folder, dice.FileName());
        Add(FileKind.Picture, builder.Assets, "images/", dice.FileName());
        Add(FileKind.Download, builder.Assets, "files/", dice.FileName());
    }

    private void AddInclude()
    {
        if (builder.Includes is not { } area || dice.OneIn(3))
        {
            return;
        }

        var included = Add(FileKind.Include, area, "", dice.Word());
        var host = dice.Pick(Pages);
        dice.Pick(host.Sections).Included = included;
        if (dice.OneIn(3))
        {
            dice.Pick(dice.Pick(Pages).Sections).Included = included;
        }

        included.Introduction = dice.Paragraph() + WriteLinks(host, included);
    }

    private SiteFile Add(FileKind kind, string area, string folder, string name, string prefix = "")
    {
        var file = new SiteFile(kind, ++lastNumber, area)
        {
            Folder = folder,
            Name = name,
            Prefix = prefix,
        };
        file.Introduction = $"{file.Token}\n\n{dice.Paragraph()}";
        Files.Add(file);
        return file;
    }

    private void AddToNavigation(SiteFile page)
    {
        var label = NextLabel();
        if (builder.NavigationEntry(label, page) is { } text)
        {
            navigation.Add(new Link(label, text));
            Links.Add(navigation[^1]);
        }
    }

    private string WriteLinks(SiteFile page, SiteFile? included = null) =>
        string.Concat(Enumerable.Range(0, LinksInSection).Select(_ => WriteLink(page, included) + "\n"));

    private string WriteLink(SiteFile page, SiteFile? included)
    {
        var target = dice.Pick(Files.FindAll(file => file.Kind != FileKind.Include));
        var anchor = "";
        if (target.Kind == FileKind.Page && dice.OneIn(2))
        {
            anchor = "#" + builder.Anchor(dice.Pick(target.Sections).Heading);
        }

        var route = new Route(page, target, anchor, included);
        var isHtml = dice.OneIn(5);
        var url = dice.Pick([.. isHtml ? builder.HtmlUrls(route) : builder.MarkdownUrls(route)]);
        var isPicture = target.Kind == FileKind.Picture;
        if (!isPicture && dice.OneIn(10))
        {
            url = "#" + builder.Anchor(dice.Pick(page.Sections).Heading);
        }

        var label = NextLabel();
        var text = isHtml ? Html(label, url, isPicture) : Markdown(label, url, isPicture);
        Links.Add(new Link(label, text));
        return text;
    }

    private static string Html(string label, string url, bool isPicture) =>
        isPicture ? $"See <img alt=\"{label}\" src=\"{url}\">.\n" : $"See <a href=\"{url}\">{label}</a>.\n";

    private string Markdown(string label, string url, bool isPicture)
    {
        var start = isPicture ? $"See ![{label}]" : $"See [{label}]";
        return dice.OneIn(5) ? $"{start}[to-{label}].\n\n[to-{label}]: {url}\n" : $"{start}({url}).\n";
    }

    private string NextLabel() => $"link{++lastNumber}";
}
