using System.Text;
using TocHooks.Renderers;

namespace TocHooks.Fuzz;

/// <summary>Damages a document's bytes, mostly in and around its TOC.</summary>
internal sealed class Mutator(int seed)
{
    private static readonly string[] Splinters =
    [
        "\n", "\r\n", "\r", "\n\n", " ", "    ", "\t", "- ", "* ", "1. ", "999999999) ", "> ", "# ", "\n## ", "[", "]", "](#", ")", "[[#", "]]", "|", "`", "```", "*", "_", "\\", "<", ">", "\"", "'", "=", ":", "%", "%%", "&#0;", "\0", "\ufeff", "\u00a0", "é", "🌲",
        "<!--", "-->", "{/*", "*/}", "{#id}", "<details>", "</details>", "<h2>", "</h2>", "<a href=\"#x\">", "</a>", "<a name=x></a>", "[x](other.md)", "\n- [x](other.md)\n", "\n- plain\n", "\n<!-- remark -->\n", "\n  a note\n", "[^1]", "\n---\n",
        "\n<!-- toc -->\n", "\n<!-- /toc -->\n", "<!-- endToc -->", "\n<!--ts-->\n", "\n<!--te-->\n", "\n{/* toc */}\n", "<!-- omit in toc -->", "\n<!-- START doctoc -->\n", "\n<!-- END doctoc -->\n",
        "\n$$\n", "$a_b$", "{{ x }}", "\n{% highlight c %}\n", "\n{% endhighlight %}\n", "\n{{< a >}}\n", "\n{{< /a >}}\n", "\n!!! note\n\n    ", "\n#", " @A.b ", "\n=======\n",
    ];

    private static readonly string[] Options =
    [
        .. DocumentGenerator.Styles, "max-level=2", "curated=true", "curated=true", "min-level=3", "skip-first-h1=true", "scope=all", "scope=section", "scope=after", "skip-lines=9", "links=false", "labels=formatted", "indent=none", "indent=9",
        "omit=^E", "strip=\"[aeiou]\"", "title=\"## Contents\"", "title=**TOC**", "append=\"_end_\"", "newline=crlf", "keep-heading-tags=true", "check-levels=true", "depthFrom:2 orderedList:1",
        .. RendererTable.All.Select(style => "anchors=" + style.Name), "anchors=obsidian",
    ];

    private readonly Random random = new(seed);

    /// <summary>The document as a merge might leave it, with two versions of a few lines below its first marker.</summary>
    public string WithConflict(string document)
    {
        var lines = document.Split('\n').ToList();
        var first = Math.Min(lines.Count, lines.FindIndex(line => line.Contains("<!-- toc")) + random.Next(1, 6));
        var ours = lines.Skip(first).Take(random.Next(4)).ToList();
        lines.RemoveRange(first, ours.Count);
        string[] theirs = [.. ours.Where(_ => random.Next(3) > 0).Select(line => line + Pick(["", "", " a note"])), Pick(["- [New](#new)", "", "a remark"])];
        lines.InsertRange(first, ["<<<<<<< ours", .. ours, "=======", .. theirs, ">>>>>>> theirs"]);
        return string.Join('\n', lines);
    }

    public byte[] Mutate(byte[] document)
    {
        var bytes = document.ToList();
        var toc = Math.Max(0, document.AsSpan().IndexOf("<!-- toc"u8));
        if (random.Next(2) == 0 && document.AsSpan(toc).StartsWith("<!-- toc "u8))
        {
            bytes.InsertRange(toc + 9, Encoding.UTF8.GetBytes($"{Pick(Options)} {(random.Next(2) == 0 ? Pick(Options) : "")} "));
        }

        for (var count = random.Next(6); count > 0 && bytes.Count > 0; count--)
        {
            var place = Math.Min(bytes.Count - 1, random.Next(3) == 0 ? random.Next(bytes.Count) : toc + random.Next(600));
            place = random.Next(3) == 0 ? bytes.LastIndexOf((byte)'\n', place) + 1 : place;
            var length = Math.Min(bytes.Count - place, random.Next(1, 40));
            switch (random.Next(8))
            {
                case 0:
                    bytes.RemoveRange(place, length);
                    break;
                case 1:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(place, length));
                    break;
                case 2:
                    bytes.Insert(place, (byte)random.Next(256));
                    break;
                default:
                    bytes.InsertRange(place, Encoding.UTF8.GetBytes(Pick(Splinters)));
                    break;
            }
        }

        string Text() => Encoding.UTF8.GetString([.. bytes]);
        return random.Next(30) switch
        {
            0 => Encoding.Unicode.GetBytes("\ufeff" + Text()),
            1 => Encoding.BigEndianUnicode.GetBytes("\ufeff" + Text()),
            2 => [0xEF, 0xBB, 0xBF, .. bytes],
            3 or 4 => Encoding.UTF8.GetBytes(Text().ReplaceLineEndings(Pick(["\r\n", "\r"]))),
            _ => [.. bytes],
        };
    }

    private string Pick(string[] choices) => choices[random.Next(choices.Length)];
}
