using Markdig.Helpers;
using Markdig.Syntax;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Pages;

/// <summary>A page's link definitions. Markdig knows what they say; this also finds where they say it.</summary>
internal sealed class Definitions(ParsedDocument document)
{
    private readonly Dictionary<string, LinkReferenceDefinition> byLabel = document
        .Blocks.GetLinkReferenceDefinitions(addGroup: false)
        .Links;

    private Dictionary<LinkReferenceDefinition, Range> Addresses => field ??= FindAddresses();

    /// <summary>The address of a label, and where it is written.</summary>
    public (string Url, Range Address)? Find(ReadOnlySpan<char> label) =>
        Lookup(label) is { } definition ? (UrlOf(definition), Addresses.GetValueOrDefault(definition)) : null;

    // Markdig leaves the entities in a definition's address, and takes the escapes out of its label.
    private static string UrlOf(LinkReferenceDefinition definition) => Html.Decode(definition.Url ?? "");

    private LinkReferenceDefinition? Lookup(ReadOnlySpan<char> label) =>
        byLabel.Count == 0
            ? null
            : byLabel.GetValueOrDefault(
                Spacing.Merge(label.ToString().Replace("\\[", "[").Replace("\\]", "]").Replace("\\\\", "\\"))
            );

    // A definition is the first line that spells its label and its address.
    private Dictionary<LinkReferenceDefinition, Range> FindAddresses()
    {
        var (source, addresses) = (document.Source, new Dictionary<LinkReferenceDefinition, Range>());
        for (var line = document.BodyStart; line < source.LineCount; line++)
        {
            var text = source[line].TrimStart(" \t>-*+.)0123456789");
            var length = LinkTail.LabelLength(text);
            if (
                length < 0
                || !text[length..].StartsWith(':')
                || Lookup(text[1..(length - 1)]) is not { } definition
                || document.IsVerbatim(line)
            )
            {
                continue;
            }

            var rest = source.Text.AsSpan(source.End(line) - text.Length + length + 1).TrimStart(" \t");
            var start = source.Text.Length - (rest is ['\r' or '\n', ..] ? rest.TrimStart(" \t\r\n>") : rest).Length;
            if (
                LinkTail.AddressEnd(source.Text, start, out var address) >= 0
                && HtmlHelper.Unescape(source.Text[address]) == UrlOf(definition)
            )
            {
                addresses.TryAdd(definition, address);
            }
        }

        return addresses;
    }
}
