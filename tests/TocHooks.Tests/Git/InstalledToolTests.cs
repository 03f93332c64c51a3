using static TocHooks.Tests.Support.Docs;

namespace TocHooks.Tests.Git;

/// <summary>The packed tool, installed as users install it, away from this checkout.</summary>
public sealed class InstalledToolTests(Packages packages) : SandboxTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_hook_finds_it_on_the_path_or_in_a_local_manifest(bool isLocal)
    {
        packages.ServeTo(Box);
        Box.Variables["DOTNET_CLI_HOME"] = Box.Outside("home");
        Box.Git("init");
        string[] place = isLocal ? ["--local", "--create-manifest-if-needed"] : ["--tool-path", Box.Outside("tools")];
        Box.Dotnet(["tool", "install", "TocHooks.Tool", "--version", Packages.Version, "--source", packages.Feed, .. place])
            .Exits(0);
        Box.PutOnPath(Box.Outside("tools"));
        Ran Installed(params string[] arguments) =>
            isLocal
                ? Box.Dotnet(["tochooks", .. arguments])
                : Box.Run(Box.Outside("tools/" + Programs.Executable("tochooks")), arguments);
        Box.Write("a.md", Stale);
        Box.Git("add", ".");

        Installed("install").Exits(0);
        Box.Run("git", ["commit", "-m", "stale"]).Exits(1).Says("TOC001");
        Installed("install", "--fix").Exits(0);
        Box.Git("commit", "-m", "repaired");

        Assert.Equal((Fresh, ""), (Box.Git("show", "HEAD:a.md"), Box.Git("status", "--porcelain")));
    }
}
