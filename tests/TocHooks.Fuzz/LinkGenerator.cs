namespace TocHooks.Fuzz;

/// <summary>Makes text from a seed that is full of links, and of what nearly is one.</summary>
internal sealed class LinkGenerator(int seed)
{
    private static readonly string[] Starts = ["", "", "", "", "", "> ", "> ", "- ", "  ", "    ", "1. ", "# ", "\n", "\n", "\n"];

    private static readonly string[] Parts =
    [
        .. "[a](a.md) ![i](i.png) [a](<b.md>) [a](c.md#x) [a](d(1).md) [a](e\\_\\).md) [a](f&amp;g%20h.md) [![i](j.png)](k.md) [a]() [r] [R][] [a][r] [s] [a][none] ![a][s]".Split(
            ' '
        ),
        .. "[ [ ] ] ]( ) ( ![ `a` `[a](code.md)` \\[ \\] * word word <https://a.example/[x](y)> <b> <!--[a](hidden.md)--> |".Split(
            ' '
        ),
        "[a](t.md \"t (1)\")",
        "[a]( u.md 't' )",
        "[a](v w.md)",
        "[a](<v w.md>)",
        "<a href=\"h.md\">",
        "<img alt='[a](alt.md)' src=s.png>",
        " ",
        " ",
    ];

    private static readonly string[] Blocks =
    [
        "[r]: r.md",
        "> [s]:\n> <s 1.md> 't'",
        "[r]: second.md",
        "[unused]: no.md",
        "```\n[a](fence.md)\n```",
        "<!--\n\n[a](comment.md)\n-->",
        "<div>\n[a](raw.md) <a\n href='div.md'>\n</div>",
        "| [a](th.md) | b |\n|-|-|\n| `a | [a](td.md) ` |",
    ];

    private readonly Random random = new(seed);

    public string Next() => "\n" + string.Concat(Enumerable.Range(0, random.Next(2, 12)).Select(_ => Line()));

    private string Line() =>
        random.Next(4) == 0
            ? $"\n{Pick(Blocks)}\n\n"
            : Pick(Starts) + "w " + string.Concat(random.GetItems(Parts, random.Next(1, 6))) + "\n";

    private string Pick(string[] choices) => choices[random.Next(choices.Length)];
}
