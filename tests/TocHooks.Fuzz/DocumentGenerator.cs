using System.Text;

namespace TocHooks.Fuzz;

/// <summary>Makes documents from a seed: awkward headings and blocks, under a TOC that an earlier draft called for.</summary>
internal sealed class DocumentGenerator(int seed)
{
    public const string Start = "<!-- toc -->";
    public const string End = "<!-- tocstop -->";

    public static readonly string[] Styles =
    [
        "", "", "", "bullets=*", "bullets=-,*,+", "indent=4", "indent=tab", "indent=3 bullets=+", "list=numbered", "list=ones",
        "list=numbered number-suffix=) indent=4", "list=numbered indent=tab", "labels=plain",
    ];

    private static readonly string[] Words =
    [
        "Oak", "Elm", "Ash", "Oak", "Step", "Step 1", "1.", "2024", "C++", "C#", "Q&amp;A", "a & b", "Über", "树木", "İ", "ΟΔΟΣ", "🌲", "⚠️", "x²", "&nbsp;", "&lt;b&gt;",
        "`code`", "`List<T>`", "`` a`b ``", "` x `", "`[a](#b)`", "*em*", "_em_", "**strong**", "***both***", "~~gone~~", "a*b*c", "max_row_count", "__init__", "*", "_", "`", "~",
        "[link](u.md)", "[*x*](#oak \"t\")", "[ref]", "[nope]", "[", "]", "](", "(", ")", "![alt](i.png)", "[![b](i.png)](u)", "<https://a.example/x_y>", "https://a.example/_b_/c",
        "<kbd>K</kbd>", "<b>", "<br>", "<T>", "<a name=\"here\"></a>", "<!-- note -->", "<script>", "\\*", "\\[", "\\\\", "\\", "\\<i>", "#", "-", "+", ">", "|", "!", "^", "{x}", "$", "%41", ":tada:", "[^1]", "\t",
    ];

    private static readonly string[] Blocks =
    [
        "Plain text.", "Two lines\nof text.", "- one\n- two\n  - three", "1. one\n\n   more\n2. two", "- a\n  - b\n    - c\n    - ", "> quoted\nlazy", "---", "***", "    # indented code",
        "```sh\n# comment\n\n## fenced\n```", "~~~\n<!-- toc -->\n~~~", "````\n```\n# inner\n```\n````", "- item\n\n  ```\n  # in item\n  ```", "<!--\n## draft\n\n# more\n-->", "<!-- remark -->",
        "a|b\n-|-\nc|d\n---", "| a |\n|:-:|\n| b |\n===", "<div>\n# raw\n</div>", "<pre>\n\n# pre\n\n</pre>", "[ref]: https://a.example/ref", "[^1]: A note.\n---", "Text[^1] and `<h2>x</h2>`.",
        "<h2 align=\"center\">Oak</h2>", "<h3>Raw &amp; <code>a_b</code> *x*</h3>", "> ## Oak", "- ## Elm", "> text\n---", "- text\n---", "text\n2. not a list\n---",
    ];

    private readonly Random random = new(seed);

    /// <summary>A document with one TOC, most often stale, with LF line ends.</summary>
    public string Next()
    {
        var blocks = Enumerable.Range(0, random.Next(1, 25)).Select(_ => Block()).ToList();
        var head = Pick(["", "# Guide\n\n", "# Oak\n\nIntro.\n\n## Contents\n\n", "---\ntitle: x\n---\n"]);
        var list = random.Next(6) == 0 ? "" : Toc.Generate(Join(blocks).Replace(Start, "", StringComparison.Ordinal), new TocOptions().With(Pick(Styles))).Markdown;
        for (var edits = random.Next(4); edits > 0; edits--)
        {
            Revise(blocks);
        }

        var lines = list.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Disturb).ToList();
        var (above, below) = Pick([("", ""), ("\n", "\n"), ("\n**Contents**\n\n", "\n_Generated._\n\n"), ("<details>\n<summary>TOC</summary>\n\n", "\n</details>\n\n"), ("<!-- keep -->\n", "\n---\n")]);
        var gap = random.Next(8) == 0 ? "\n\n" : "\n";
        return $"{head}{Start}\n{above}{string.Join(gap, lines)}{(lines.Count > 0 ? "\n" : "")}{below}{End}\n\n{Join(blocks)}";
    }

    /// <summary>Lines of block syntax in no sensible order, to set parsers against each other.</summary>
    public string NextJumble()
    {
        string[] prefixes = ["", "", "", "", " ", "  ", "   ", "    ", "      ", "\t", "- ", "-\t", "* ", "1. ", "2. ", "10) ", "> ", ">", "-     "];
        string[] bodies = ["", "", "", "text", "more text", "# One", "## Two #", "---", "===", "-", "***", "```", "~~~", "<!--", "-->", "<!-- c -->", "<div>", "<b>", "a|b", "-|-", "|:-|", "[ref]: /u", "### [ref]", "[^1]: n", "1."];
        var text = new StringBuilder();
        for (var lines = random.Next(2, 14); lines > 0; lines--)
        {
            text.Append(Pick(prefixes)).Append(random.Next(4) == 0 ? Pick(prefixes) : "").Append(Pick(bodies)).Append('\n');
        }

        return text.ToString();
    }

    public T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private static string Join(List<string> blocks) => string.Concat(blocks.Select(block => block + "\n\n"));

    private string Title() => string.Concat(Enumerable.Range(0, random.Next(1, 4)).Select(i => (i == 0 || random.Next(6) == 0 ? "" : " ") + Words[random.Next(random.Next(2) == 0 ? 6 : Words.Length)]));

    private string Block() => random.Next(10) switch
    {
        < 5 => $"{Pick(["", "", "", " "])}{new string('#', Pick([1, 2, 2, 2, 3, 3, 3, 4, 5, 6]))} {Title()}",
        5 => $"Title {Title()}\n{Pick(["---", "===", "next line\n---"])}",
        _ => Pick(Blocks),
    };

    private void Revise(List<string> blocks)
    {
        var (kind, place) = (random.Next(4), random.Next(blocks.Count));
        var old = blocks[place];
        if (kind > 0 && blocks.Count > 1)
        {
            blocks.RemoveAt(place);
        }

        if (kind < 3)
        {
            blocks.Insert(kind == 1 ? Math.Min(place, blocks.Count) : random.Next(blocks.Count + 1), kind == 2 ? old : Block());
        }
    }

    private string Disturb(string line) => random.Next(40) switch
    {
        0 => "      " + line,
        1 => line.TrimStart(),
        2 => line.Replace("](#", "](#old-", StringComparison.Ordinal),
        3 => line + " (see also)",
        _ => line,
    };
}
