namespace TocHooks.IntegrationTests.Support;

/// <summary>An MSBuild server for one class of tests, which spares each build most of its start.</summary>
public sealed class BuildServer : IDisposable
{
    // With a salt of its own, it serves no other build, and no other server is shut down with it.
    private readonly string salt = Guid.NewGuid().ToString("N");

    internal void ServeTo(Sandbox box)
    {
        box.Variables["MSBUILDDISABLENODEREUSE"] = null;
        box.Variables["DOTNET_CLI_USE_MSBUILD_SERVER"] = "1";
        box.Variables["MSBUILDNODEHANDSHAKESALT"] = salt;
    }

    public void Dispose()
    {
        using var box = new Sandbox();
        ServeTo(box);
        box.Dotnet("build-server", "shutdown", "--msbuild").Exits(0);
    }
}
