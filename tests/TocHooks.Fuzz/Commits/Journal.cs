namespace TocHooks.Fuzz.Commits;

/// <summary>What one seed did and found, with enough of its files to debug it.</summary>
internal sealed class Journal(int seed)
{
    private readonly List<string> findings = [];
    private readonly List<string> texts = [];

    public List<string> Steps { get; } = [];

    public List<Fault> Faults { get; } = [];

    public int Made { get; set; }

    public int Stopped { get; set; }

    public int Fixed { get; set; }

    public void Add(List<Broken> promises, string where, params (string Name, Snapshot Files)[] versions)
    {
        Faults.AddRange(promises.Select(broken => broken.Kind));
        findings.AddRange(promises.Select(broken => $"seed {seed}: {broken.Kind} in {where}: {broken.Words}"));
        foreach (var path in promises.SelectMany(broken => broken.Files).Distinct())
        {
            texts.AddRange(
                versions
                    .GroupBy(version => version.Files[path], version => version.Name)
                    .Select(same =>
                        $"--- {path} in {where}: {string.Join(", ", same)}\n{same.Key?.TrimEnd() ?? "(no such file)"}"
                    )
            );
        }
    }

    public override string ToString() => string.Join('\n', [.. findings, .. Steps.Select(step => "  " + step), .. texts, ""]);
}
