namespace TocHooks;

/// <summary>A heading that a table of contents lists.</summary>
/// <param name="Content">The text that a reader sees, without markup.</param>
/// <param name="Slug">The anchor that leads to it, without <c>#</c>.</param>
/// <param name="Level">From 1 to 6.</param>
/// <param name="Line">Its line in the document, counted from 1.</param>
public sealed record TocHeading(string Content, string Slug, int Level, int Line = 0);
