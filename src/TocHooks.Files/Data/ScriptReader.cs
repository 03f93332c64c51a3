using System.Text.RegularExpressions;

namespace TocHooks.Files.Data;

/// <summary>Takes the literal values out of JavaScript, and runs nothing. An expression is a list of the objects and arrays in it.</summary>
internal sealed partial class ScriptReader(string text)
{
    private readonly Queue<Match> tokens = new(Token().Matches(text).Where(token => !token.Groups["comment"].Success));

    private string Next => tokens.TryPeek(out var token) ? token.Value : "";

    public static Node Read(string text)
    {
        var reader = new ScriptReader(text);
        var root = new Node();
        while (reader.tokens.Count > 0)
        {
            root.Items.AddRange(reader.Expression(depth: 0).Each);
            reader.tokens.TryDequeue(out _);
        }

        return root;
    }

    private static string? Literal(string token) =>
        token switch
        {
            "true" or "false" => token,
            ['"' or '\'' or '`', .. var inner, _] when !inner.Contains("${", StringComparison.Ordinal) => inner.Replace(@"\\", @"\"),
            _ => null,
        };

    // Parentheses and a cast do not change a value, and require.resolve only finds the module that it names.
    private static Node PlainValue(List<string> parts, Node expression) =>
        parts.TakeWhile(part => part is not ("as" or "satisfies")).ToList() switch
        {
            ["{" or "["] => expression.Items[0],
            [var only] when Literal(only) is { } literal => new Node { Text = literal },
            ["require", ".", "resolve", var module] when Literal(module) is { } name => new Node { Text = name },
            _ => expression,
        };

    // Reads up to the next comma or closing bracket.
    private Node Expression(int depth)
    {
        var node = new Node { Computed = Next };
        var parts = new List<string>();
        var parentheses = 0;
        while (Next is not ("" or "]" or "}") && (Next != "," || parentheses > 0))
        {
            var token = tokens.Dequeue().Value;
            switch (token)
            {
                case "(":
                    parentheses++;
                    continue;
                case ")":
                    parentheses--;
                    continue;
                case "{" or "[":
                    node.Items.Add(Group(isObject: token == "{", Node.Deeper(depth, line: 1)));
                    break;
            }

            parts.Add(token);
        }

        return node.Computed is "{" or "[" ? node.Items[0] : PlainValue(parts, node);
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
            else if (isObject)
            {
                // This is a shorthand, a method or a statement.
                var value = Expression(depth);
                group.Members.Add((value.Computed ?? "", value));
            }
            else
            {
                group.Items.Add(Expression(depth));
            }

            if (Next == ",")
            {
                tokens.Dequeue();
            }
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
