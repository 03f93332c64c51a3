namespace TocHooks.Tocs.Differences;

/// <summary>What tells an entry, or the heading or page that it may stand for, from the others.</summary>
/// <param name="Name">An entry's label, or a target's title.</param>
/// <param name="Key">What a link reaches; null for one that is dead.</param>
/// <param name="Spelling">The anchor or file name, as it is written.</param>
/// <param name="Depth">Its depth or level, which is compared only with that of its neighbors. It is null if unknown.</param>
internal sealed record MatchItem(string Name, string? Key, string Spelling, int? Depth = null)
{
    /// <summary>Whether this target may go without an entry. No entry is paired with it by position alone.</summary>
    public bool IsOptional { get; init; }
}
