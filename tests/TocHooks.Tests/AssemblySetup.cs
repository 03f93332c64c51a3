namespace TocHooks.Tests.Support;

internal static class AssemblySetup
{
    /// <summary>The command as it was built with these tests, so that nothing has to be packed.</summary>
    public static string Tool => Path.Join(AppContext.BaseDirectory, Programs.Executable("TocHooks.Cli"));
}
