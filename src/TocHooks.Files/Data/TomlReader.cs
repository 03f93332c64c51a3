using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace TocHooks.Files.Data;

/// <summary>Reads the syntax tree only, which needs no reflection.</summary>
internal static class TomlReader
{
    public static Node Read(string text)
    {
        var document = SyntaxParser.Parse(text, "", validate: false);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            throw Node.Fault(error.Span.Start.Line + 1, error.Message);
        }

        var root = Fill(new Node(), document.KeyValues);
        foreach (var table in document.Tables)
        {
            var node = NamesIn(table.Name).Aggregate(root, Inner);
            if (table is TableArraySyntax)
            {
                var names = NamesIn(table.Name);
                var parent = names[..^1].Aggregate(root, Inner);
                node = new Node();
                parent.Members.Find(member => member.Key == names[^1]).Value.Items.Add(node);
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
            inner = new Node();
            table.Members.Add((name, inner));
        }

        return inner.Items.LastOrDefault() ?? inner;
    }

    private static Node ValueOf(ValueSyntax? value)
    {
        switch (value)
        {
            case StringValueSyntax text:
                return new Node { Text = text.Value };
            case BooleanValueSyntax boolean:
                return new Node { Text = boolean.Token?.Text };
            case InlineTableSyntax table:
                return Fill(new Node(), table.Items.Select(item => item.KeyValue));
            case ArraySyntax array:
                var list = new Node();
                list.Items.AddRange(array.Items.Select(item => ValueOf(item.Value)));
                return list;
            default:
                return new Node();
        }
    }

    private static string[] NamesIn(KeySyntax? key) =>
        [
            .. (key?.DotKeys.Select(part => part.Key) ?? [])
                .Prepend(key?.Key)
                .Select(name => (name as StringValueSyntax)?.Value ?? (name as BareKeySyntax)?.Key?.Text ?? ""),
        ];
}
