namespace TocHooks.Routing;

/// <summary>What Microsoft Learn adds to a DocFX site.</summary>
/// <param name="Redirected">The paths of the former pages that are redirected.</param>
/// <param name="Routes">The routes of those pages, with no slash at the end.</param>
/// <param name="Repositories">The folders that the build clones other repositories into.</param>
internal sealed record LearnSettings(IReadOnlySet<string> Redirected, IReadOnlySet<string> Routes, IReadOnlyList<string> Repositories)
{
    public static readonly LearnSettings None = new(new HashSet<string>(), new HashSet<string>(), []);
}
