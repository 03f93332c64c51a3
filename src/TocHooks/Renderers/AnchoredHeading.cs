using TocHooks.Pages;
using TocHooks.Parsing;

namespace TocHooks.Renderers;

/// <summary>A heading, less any syntax that sets its id, with its anchor: empty if the renderer gives it none.</summary>
internal sealed record AnchoredHeading(Heading Heading, string Anchor)
{
    public string Text { get; } = Piece.Visible(Heading.Pieces);

    public int Line => Heading.Line;

    /// <summary>Where a link to the anchor leads, in the terms of <see cref="PageAnchors.TargetId"/>.</summary>
    public string TargetId { get; init; } = Anchor;

    /// <summary>The anchor is percent-encoded already.</summary>
    public bool IsEncoded { get; init; }

    /// <summary>The anchor is an id that the author set.</summary>
    public bool HasExplicitId { get; init; }

    public bool IsReachable => Anchor.Length > 0 || Heading.HtmlAnchors.Length > 0;

    /// <summary>Stands in for a heading where there is only a name.</summary>
    public static AnchoredHeading Named(string name) => new(new Heading(1, 0, name, [Piece.Plain(name)]), "");

    public bool IsReachedBy(string? targetId) =>
        targetId is { Length: > 0 } && (targetId == TargetId || Heading.HtmlAnchors.Contains(targetId));
}
