using TocHooks.Findings;

namespace TocHooks.Files.Data;

/// <summary>A value in YAML, TOML, JSON or JavaScript: a text, a list or a map. Asking for what is not there gives an empty one.</summary>
internal sealed class Node
{
    private const int DeepestNesting = 200;

    public string? Text { get; init; }

    /// <summary>A YAML tag, or the start of an expression that only running the file would give a value.</summary>
    public string? Computed { get; init; }

    /// <summary>Where the text is written, if it is written without escapes; else empty, at its start.</summary>
    public Range Place { get; init; }

    public List<Node> Items { get; } = [];

    public List<(string Key, Node Value)> Members { get; } = [];

    public bool Exists => Text is not null || Computed is not null || Items.Count > 0 || Members.Count > 0;

    /// <summary>A list's items, or the value itself, since most settings take one or many.</summary>
    public List<Node> Each => Items.Count > 0 || !Exists ? Items : [this];

    public IEnumerable<string> Texts => Each.Select(item => item.Text).OfType<string>();

    /// <summary>This value and every one in it, in the order of the file. A value that aliases repeat comes once.</summary>
    public IEnumerable<Node> All
    {
        get
        {
            var seen = new HashSet<Node>();
            var waiting = new Stack<Node>([this]);
            while (waiting.TryPop(out var node))
            {
                if (!seen.Add(node))
                {
                    continue;
                }

                yield return node;
                foreach (var inner in node.Items.Concat(node.Members.Select(member => member.Value)).Reverse())
                {
                    waiting.Push(inner);
                }
            }
        }
    }

    /// <summary>Whether a JavaScript object takes members from another, as in <c>{ ...shared }</c>.</summary>
    public bool HasSpread => this["."].Exists;

    /// <summary>The last member of a name, in any letter case.</summary>
    public Node this[string key] =>
        Members.FindLast(member => member.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value ?? new Node();

    /// <summary>The first member of a name at any depth, since a script may keep its settings anywhere.</summary>
    public Node FirstNamed(string key) => All.Select(node => node[key]).FirstOrDefault(value => value.Exists) ?? new Node();

    /// <summary>The error of a parser. Lines count from 1.</summary>
    public static FindingException Fault(long line, string cause) => new(new Finding((int)line, Codes.File, Printable.Escape(cause)));

    public static int Deeper(int depth, long line) =>
        depth < DeepestNesting ? depth + 1 : throw Fault(line, "it is nested too deeply");
}
