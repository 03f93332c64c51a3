using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace TocHooks.Files.Data;

/// <summary>Reads events only, so that no tag makes an object and no reflection is needed.</summary>
internal static class YamlReader
{
    public static Node Read(string text)
    {
        // A line end stands in for the byte-order mark, so that positions stay those of the text.
        var addedLines = 0;
        if (text.StartsWith('\uFEFF'))
        {
            text = "\n" + text[1..];
            addedLines = 1;
        }

        var parser = new Parser(new StringReader(text));
        try
        {
            parser.Consume<StreamStart>();
            return parser.TryConsume<DocumentStart>(out _) ? Read(parser, text, [], depth: 0) : new Node();
        }
        catch (YamlException error)
        {
            throw Node.Fault(error.Start.Line - addedLines, error.Message);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or IndexOutOfRangeException)
        {
            throw Node.Fault(parser.Current?.End.Line ?? 1, "it is not valid YAML");
        }
    }

    private static Node Read(Parser parser, string text, Dictionary<AnchorName, string> anchors, int depth)
    {
        // Only a text is repeated by an alias, so that a file cannot grow as it is read.
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return anchors.TryGetValue(alias.Value, out var known) ? new Node { Text = known } : new Node { Computed = "*" };
        }

        var start = parser.Consume<NodeEvent>();
        var tag = start.Tag.IsEmpty || start.Tag.IsNonSpecific ? null : start.Tag.Value;
        if (start is Scalar scalar)
        {
            anchors[scalar.Anchor] = scalar.Value;
            var isNull = scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" };
            return new Node { Text = isNull || tag is not null ? null : scalar.Value, Computed = tag, Place = PlaceOf(scalar, text) };
        }

        var node = new Node { Computed = tag };
        var inner = Node.Deeper(depth, start.Start.Line);
        while (!parser.TryConsume<SequenceEnd>(out _) && !parser.TryConsume<MappingEnd>(out _))
        {
            var next = Read(parser, text, anchors, inner);
            if (start is MappingStart)
            {
                node.Members.Add((next.Text ?? "", Read(parser, text, anchors, inner)));
            }
            else
            {
                node.Items.Add(next);
            }
        }

        return node;
    }

    private static Range PlaceOf(Scalar scalar, string text)
    {
        var start = (int)scalar.Start.Index;
        var end = Math.Min((int)scalar.End.Index, text.Length);
        if (scalar.Style != ScalarStyle.Plain)
        {
            // The closing quote is no part of the value.
            end--;
        }

        var isAsWritten =
            scalar.Style is not (ScalarStyle.Folded or ScalarStyle.Literal)
            && end >= start
            && text.AsSpan(start..end).EndsWith(scalar.Value, StringComparison.Ordinal);
        return isAsWritten ? (end - scalar.Value.Length)..end : start..start;
    }
}
