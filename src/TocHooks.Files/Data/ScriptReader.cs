using System.Text.RegularExpressions;

namespace TocHooks.Files.Data;

/// <summary>Takes the literal values out of JavaScript, and runs nothing. An expression is a list of the objects and arrays in it.</summary>
internal sealed partial class ScriptReader(string text)
{
    private readonly Queue<Match> tokens = new(Token().Matches(text).Where(token => !token.Groups["comment"].Success));

    private string Next => tokens.TryPeek(out var token) ? token.Value : "";

    public static Node Read(string text)
    {
        var (reader, root) = (new ScriptReader(text), new Node());
        while (reader.tokens.Count > 0)
        {
            root.Items.AddRange(reader.Expression(depth: 0).Each);
            reader.tokens.TryDequeue(out _);
        }

        return root;
    }

    private static string? Literal(string token) =>
        token is "true" or "false" ? token
        : token is ['"' or '\'' or '`', .. var inner, _] && !inner.Contains("${", StringComparison.Ordinal)
            ? inner.Replace(@"\\", @"\")
        : null;

    // Up to the next comma or closing bracket.
    private Node Expression(int depth)
    {
        var (node, length) = (new Node { Computed = Next }, 0);
        for (var parentheses = 0; Next is not ("" or "]" or "}") && (Next != "," || parentheses > 0); length++)
        {
            var token = tokens.Dequeue();
            parentheses += token.Value == "(" ? 1 : token.Value == ")" ? -1 : 0;
            node.Items.AddRange(token.Value is "{" or "[" ? [Group(token.Value == "{", Node.Deeper(depth, line: 1))] : []);
        }

        return node.Computed is "{" or "[" ? node.Items[0]
            : length == 1 && Literal(node.Computed) is { } literal ? new Node { Text = literal }
            : node;
    }

    private Node Group(bool isObject, int depth)
    {
        var group = new Node();
        while (Next is not ("" or "]" or "}"))
        {
            if (isObject && tokens.Skip(1).FirstOrDefault()?.Value == ":" && Next is not ("{" or "["))
            {
                var key = tokens.Dequeue().Value;
                tokens.Dequeue();
                group.Members.Add((Literal(key) ?? key, Expression(depth)));
            }
            else if (Expression(depth) is var value && isObject)
            {
                // A shorthand, a method or a statement.
                group.Members.Add((value.Computed ?? "", value));
            }
            else
            {
                group.Items.Add(value);
            }

            _ = Next == "," && tokens.TryDequeue(out _);
        }

        tokens.TryDequeue(out _);
        return group;
    }

    // A comment, a string, a regular expression, a word or a mark.
    [GeneratedRegex(
        @"(?<comment>//.*|/\*(?s:.*?)(?:\*/|\z))|""(?>\\.|[^""\\\n])*""|'(?>\\.|[^'\\\n])*'|`(?>\\.|[^`\\])*`"
            + @"|/(?<=[(,=:\[!&|?]\s{0,40}/)(?>\\.|\[(?>\\.|[^\]\\\n])*\]|[^/\\\n\[])+/|[\w$]+|\S"
    )]
    private static partial Regex Token();
}
