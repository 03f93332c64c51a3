using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace TocHooks.Files.Data;

/// <summary>Reads events only, so that no tag makes an object and no reflection is needed.</summary>
internal static class YamlReader
{
    private const string MergeKey = "<<";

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

    private static Node Read(Parser parser, string text, Dictionary<AnchorName, Node> anchors, int depth)
    {
        // An alias shares its anchor's value and does not copy it, so that a file cannot grow as it is read.
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return anchors.GetValueOrDefault(alias.Value) ?? new Node { Computed = "*" };
        }

        var start = parser.Consume<NodeEvent>();
        Node ReadInner() => Read(parser, text, anchors, Node.Deeper(depth, start.Start.Line));

        var tag = start.Tag.IsEmpty || start.Tag.IsNonSpecific ? null : start.Tag.Value;
        var node = start switch
        {
            Scalar scalar => ScalarOf(scalar, tag, text),
            MappingStart => ReadMap(parser, tag, ReadInner),
            _ => ReadList(parser, tag, ReadInner),
        };
        anchors[start.Anchor] = node;
        return node;
    }

    private static Node ScalarOf(Scalar scalar, string? tag, string text)
    {
        var isNull = scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" };
        return new Node { Text = isNull || tag is not null ? null : scalar.Value, Computed = tag, Place = PlaceOf(scalar, text) };
    }

    private static Node ReadList(Parser parser, string? tag, Func<Node> readInner)
    {
        var list = new Node { Computed = tag };
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            list.Items.Add(readInner());
        }

        // MkDocs's "!ENV [NAME, default]" is its last item wherever the variable is not set.
        var hasDefault = tag == "!ENV" && list.Items.Count > 1;
        return hasDefault ? list.Items[^1] : list;
    }

    private static Node ReadMap(Parser parser, string? tag, Func<Node> readInner)
    {
        var map = new Node { Computed = tag };
        var merged = new List<Node>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = readInner().Text ?? "";
            var value = readInner();
            if (key == MergeKey)
            {
                merged.AddRange(value.Each);
            }
            else
            {
                map.Members.Add((key, value));
            }
        }

        if (merged.Count > 0)
        {
            Merge(map, merged);
        }

        return map;
    }

    // A map's own keys win, and then those of the first merged map that has them.
    private static void Merge(Node map, List<Node> others)
    {
        var keys = map.Members.Select(member => member.Key).ToHashSet();
        map.Members.AddRange(others.Distinct().SelectMany(other => other.Members).Where(member => keys.Add(member.Key)));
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
