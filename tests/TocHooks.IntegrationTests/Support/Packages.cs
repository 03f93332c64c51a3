namespace TocHooks.IntegrationTests.Support;

/// <summary>The packages, packed once for the whole run, with a package folder that the user's own never sees.</summary>
public sealed class Packages : IDisposable
{
    public const string Version = "0.0.1-test";

    private readonly Sandbox box = new();
    private readonly Lazy<string> feed;
    private readonly Lazy<string> tool;

    public Packages()
    {
        Current = this;
        tool = new(() =>
        {
            box.Dotnet("tool", "install", "TocHooks.Tool", "--version", Version, "--source", Feed, "--tool-path", "tool").Exits(0);
            return box.PathOf("tool/" + Programs.ToolShim);
        });
        feed = new(() =>
        {
            box.Dotnet(
                    "pack",
                    Repo.PathOf("TocHooks.sln"),
                    "-c",
                    "Release",
                    "--artifacts-path",
                    box.PathOf("build"),
                    "-p:PackageOutputPath=" + box.PathOf("feed"),
                    "-p:Version=" + Version,
                    "-p:RunAnalyzers=false"
                )
                .Exits(0);
            return box.PathOf("feed");
        });
    }

    /// <summary>The run's one instance, which xunit makes before any test.</summary>
    public static Packages Current { get; private set; } = null!;

    public string Feed => feed.Value;

    public string Tool => tool.Value;

    /// <summary>Lets the projects in a sandbox restore the packages, and keeps out the settings of folders above it.</summary>
    internal void ServeTo(Sandbox consumer)
    {
        consumer.Write(
            consumer.Outside("nuget.config"),
            $"""<configuration><packageSources><add key="packed" value="{Feed}" /></packageSources></configuration>"""
        );
        consumer.Write(
            consumer.Outside("Directory.Build.props"),
            "<Project><PropertyGroup><NuGetAudit>false</NuGetAudit></PropertyGroup></Project>"
        );
        consumer.Variables["NUGET_PACKAGES"] = box.PathOf("packages");
        consumer.Variables["XDG_DATA_HOME"] = box.PathOf("data");
    }

    public void Dispose() => box.Dispose();
}
