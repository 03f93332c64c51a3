namespace TocHooks.Parsing;

/// <summary>What a page's renderer reads beyond GitHub's Markdown.</summary>
[Flags]
internal enum Dialect
{
    GitHub = 0,
    Mdx = 1,

    /// <summary>Wikilinks, block ids and <c>%%</c> comments.</summary>
    Obsidian = 2,

    /// <summary><c>$$</c> blocks and inline math.</summary>
    Math = 4,

    /// <summary>Tabs, admonitions, <c>#Oak</c> without a space, and fewer escapes.</summary>
    PythonMarkdown = 8,

    /// <summary>kramdown behind Liquid.</summary>
    Jekyll = 16,

    /// <summary>Hugo's <c>{{&lt; &gt;}}</c> and <c>{{% %}}</c>.</summary>
    Shortcodes = 32,

    /// <summary>Tabs and cross references.</summary>
    DocFx = 64,

    /// <summary>A heading needs a blank line above it, and more characters are markup.</summary>
    Pandoc = 128,

    /// <summary>Braces at the end of a block or link are attributes.</summary>
    Attributes = 256,

    /// <summary>What stands in a block of HTML is not Markdown, blank lines or not, unless its tag says <c>markdown="1"</c>.</summary>
    RawHtml = 512,
}

/// <summary>How much of a document is parsed. Lines that cannot bear on what is asked for are skipped.</summary>
internal enum Detail
{
    /// <summary>Headings and markers.</summary>
    Outline,
    Links,
    Everything,
}
