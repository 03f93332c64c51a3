namespace TocHooks.Findings;

internal static class Codes
{
    public const string Stale = "TOC001";
    public const string Markers = "TOC002";
    public const string File = "TOC003";
    public const string Option = "TOC004";
    public const string NoToc = "TOC005";
    public const string SkippedLevel = "TOC006";
    public const string ForeignList = "TOC007";

    public static IReadOnlyList<(string Code, string Meaning)> All =>
        [
            (Stale, "The table of contents is stale"),
            (Markers, "Markers do not pair up"),
            (File, "A file cannot be read or written"),
            (Option, "An option is unknown or has a bad value"),
            (NoToc, "A file has no table of contents"),
            (SkippedLevel, "A heading skips a level"),
            (ForeignList, "The list between the markers belongs to another generator"),
        ];
}
