namespace TocHooks.Fuzz.Sites;

internal enum FileKind
{
    Page,
    Picture,
    Download,
    Include,
}

/// <summary>A file of a generated site. Its token is in its content, and identifies it wherever it moves.</summary>
/// <param name="kind">What the file holds.</param>
/// <param name="number">A number that no other file has.</param>
/// <param name="area">The folder that the configuration names, such as <c>docs/</c> or <c>static/</c>. The file never leaves it.</param>
internal sealed class SiteFile(FileKind kind, int number, string area)
{
    public FileKind Kind => kind;

    public int Number => number;

    public string Area => area;

    public string Token => $"filetoken{number}";

    /// <summary>The folder within the area. Like every folder here, it is empty or ends with a slash.</summary>
    public required string Folder { get; set; }

    public required string Name { get; set; }

    /// <summary>What a name must start with, such as the date of a post.</summary>
    public string Prefix { get; init; } = "";

    public bool IsIndex => Name is "index" or "_index";

    /// <summary>Whether the page is <c>NAME/index.md</c>, in a folder that holds no other page.</summary>
    public bool IsBundle { get; set; }

    public string Introduction { get; set; } = "";

    public List<Section> Sections { get; } = [];

    /// <summary>The path within the area, without the extension.</summary>
    public string Stem => Folder + Prefix + Name + (IsBundle ? "/index" : "");

    public string PathInArea => Stem + Extension;

    public string Path => Area + PathInArea;

    /// <summary>The folder that an index page or a bundle stands for, or null for any other file.</summary>
    public string? IndexedFolder => IsIndex || IsBundle ? Paths.FolderOf(Stem) : null;

    private string Extension =>
        kind switch
        {
            FileKind.Picture => ".png",
            FileKind.Download => ".pdf",
            _ => ".md",
        };
}

/// <summary>A heading with its text. The token follows the heading, so it shows where an anchor leads.</summary>
internal sealed class Section(int number)
{
    public string Token => $"sectiontoken{number}";

    public required string Heading { get; set; }

    public required string Text { get; set; }

    public SiteFile? Included { get; set; }
}

/// <summary>A link as its author wrote it. The text has the label in it, and takes whole lines.</summary>
internal sealed record Link(string Label, string Text);
