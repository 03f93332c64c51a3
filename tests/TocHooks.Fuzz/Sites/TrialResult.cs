namespace TocHooks.Fuzz.Sites;

/// <summary>What one seed showed. A link counts once, however many pages show it.</summary>
internal sealed class TrialResult(int seed, string builder)
{
    public string Builder => builder;

    public List<string> Moves { get; } = [];

    public List<string> BrokenPromises { get; } = [];

    /// <summary>The links that worked before the moves.</summary>
    public int Working { get; set; }

    /// <summary>The working links that the moves broke.</summary>
    public int Broken { get; set; }

    /// <summary>The broken links that lead to their old target again.</summary>
    public int Fixed { get; set; }

    public override string ToString()
    {
        var lines = Moves.Select(move => "moved " + move).Concat(BrokenPromises);
        return string.Join('\n', lines.Select(line => $"seed {seed}, {builder}: {line}"));
    }
}
