using static TocHooks.Tests.Support.Docs;

namespace TocHooks.IntegrationTests.Git;

/// <summary>The packed tool, installed as users install it, away from this checkout.</summary>
public sealed class InstalledToolTests : SandboxTest
{
    private readonly Packages packages;

    public InstalledToolTests(Packages packages)
    {
        this.packages = packages;
        packages.ServeTo(Box);
        Box.HideInstalledTools();
        Box.Git("init");
    }

    [Fact]
    public void The_hook_finds_it_in_a_tool_path_that_is_not_on_the_path()
    {
        Install("--tool-path", Box.Outside("my tools"));
        var tool = Box.Outside("my tools/" + Programs.ToolShim);
        Box.Write("a.md", Stale);
        Box.Git("add", ".");

        Box.Run(tool, ["install"]).Exits(0);
        Box.Run("git", ["commit", "-m", "stale"]).Exits(1).Says("TOC001");
        Box.Run(tool, ["install", "--fix"]).Exits(0);

        AssertCommitIsFixed();

        // An update removes this version's folder from .store.
        Assert.EndsWith("/my tools/tochooks\n", Box.Git("config", "tochooks.path"));
    }

    [Theory]
    [InlineData(".")]
    [InlineData("backend")]
    public void The_hook_finds_it_in_a_local_manifest_also_from_a_worktree(string folder)
    {
        var top = Box.Folder;
        Box.Folder = Directory.CreateDirectory(Box.PathOf(folder)).FullName;
        Box.Commit(".config/dotnet-tools.json", """{ "version": 1, "isRoot": true, "tools": {} }""");
        Install("--local");
        Box.Dotnet("tochooks", "install", "--fix").Exits(0);
        Box.Git("config", "--unset", "tochooks.path");
        Box.Folder = top;
        Box.Commit("notes.txt", "Text.\n");
        Box.Git("worktree", "add", Box.Outside("linked"));

        AssertCommitIsFixed();
        Box.Folder = Box.Outside("linked");
        AssertCommitIsFixed();
    }

    [Fact]
    public void Husky_Net_reaches_a_teammate_who_restores_the_solution()
    {
        // The installed tool keeps its package, which serves as a source here.
        var huskyFeed = Environment
            .GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .Select(folder => Path.Join(folder, ".store/husky/0.9.1/husky/0.9.1"))
            .FirstOrDefault(Directory.Exists);
        Assert.SkipWhen(huskyFeed is null, "Husky.Net 0.9.1 is not installed; .ci/run installs it.");
        Box.Write(
            "nuget.config",
            $"""<configuration><packageSources><clear /><add key="a" value="{packages.Feed}" /><add key="b" value="{huskyFeed}" /></packageSources></configuration>"""
        );
        Install("--local", "--create-manifest-if-needed");
        Box.Dotnet("tool", "install", "--local", "Husky", "--version", "0.9.1").Exits(0);
        Box.Dotnet("husky", "install").Exits(0);
        Box.Dotnet("husky", "add", "pre-commit", "-c", "dotnet tochooks --staged --fix").Exits(0);
        Box.Dotnet("tochooks", "install", "--fix")
            .Exits(2)
            .Says("Husky.Net manages", "Add this line to .husky/pre-commit:", "\ndotnet tool run tochooks -- --staged --fix");
        Box.Write(".gitignore", "obj\n");
        Box.Write("Directory.Build.targets", Recipes.For("Directory.Build.targets"));
        Box.Write(
            "src/App/App.csproj",
            """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>"""
        );
        Box.Commit("All.slnx", """<Solution><Project Path="src/App/App.csproj" /></Solution>""");

        Box.Git("clone", ".", Box.Outside("teammate"));
        Box.Folder = Box.Outside("teammate");
        Box.Variables["DOTNET_CLI_HOME"] = Box.Outside("teammate's home");
        Box.Dotnet("restore", "All.slnx").Exits(0);

        AssertCommitIsFixed();
    }

    private void Install(params string[] place) =>
        Box.Dotnet(["tool", "install", "TocHooks.Tool", "--version", Packages.Version, "--source", packages.Feed, .. place]).Exits(0);

    private void AssertCommitIsFixed()
    {
        Box.Write("a.md", Stale);
        Box.Git("add", ".");
        Box.Git("commit", "-m", "Add a page");
        Assert.Equal((Fresh, ""), (Box.Git("show", "HEAD:a.md"), Box.Git("status", "--porcelain")));
    }
}
