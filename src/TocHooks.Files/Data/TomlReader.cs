using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace TocHooks.Files.Data;

/// <summary>Reads the syntax tree only, which needs no reflection.</summary>
internal static class TomlReader
{
    public static Node Read(string text)
    {
        var (document, root) = (SyntaxParser.Parse(text, "", validate: false), new Node());
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            throw Node.Fault(error.Span.Start.Line + 1, error.Message);
        }

        Fill(root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            var node = NamesIn(table.Name).Aggregate(root, Inner);
            if (table is TableArraySyntax)
            {
                var names = NamesIn(table.Name);
                names[..^1].Aggregate(root, Inner).Members.Find(member => member.Key == names[^1]).Value.Items.Add(node = new Node());
            }

            Fill(node, table.Items);
        }

        return root;
    }

    private static Node Fill(Node table, IEnumerable<KeyValueSyntax?> pairs)
    {
        foreach (var pair in pairs.OfType<KeyValueSyntax>())
        {
            var names = NamesIn(pair.Key);
            names[..^1].Aggregate(table, Inner).Members.Add((names[^1], ValueOf(pair.Value)));
        }

        return table;
    }

    // A name that leads to a list of tables means the last of them.
    private static Node Inner(Node table, string name)
    {
        if (table.Members.Find(member => member.Key == name).Value is not { } inner)
        {
            table.Members.Add((name, inner = new Node()));
        }

        return inner.Items.LastOrDefault() ?? inner;
    }

    private static Node ValueOf(ValueSyntax? value)
    {
        var node = new Node { Text = value is StringValueSyntax text ? text.Value : (value as BooleanValueSyntax)?.Token?.Text };
        node.Items.AddRange((value as ArraySyntax)?.Items.Select(item => ValueOf(item.Value)) ?? []);
        return Fill(node, (value as InlineTableSyntax)?.Items.Select(item => item.KeyValue) ?? []);
    }

    private static string[] NamesIn(KeySyntax? key) =>
        [
            .. (key?.DotKeys.Select(part => part.Key) ?? [])
                .Prepend(key?.Key)
                .Select(name => (name as StringValueSyntax)?.Value ?? (name as BareKeySyntax)?.Key?.Text ?? ""),
        ];
}
