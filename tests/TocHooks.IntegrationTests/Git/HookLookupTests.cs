using System.Text.Json;
using static TocHooks.Tests.Support.Docs;

namespace TocHooks.IntegrationTests.Git;

/// <summary>The places in which the plain hook finds a tool that is not on PATH.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class HookLookupTests : SandboxTest
{
    private const string PackageJson = """{ "devDependencies": { "tochooks": "0.4.0" } }""";

    public HookLookupTests()
    {
        Programs.RequireUnix();
        Box.Git("init");
        Box.Commit(".gitignore", "node_modules\ntools\n.yarn\n");
        Box.HideInstalledTools();
    }

    [Theory]
    [InlineData("website/node_modules/.bin/tochooks", "website/package.json")]
    [InlineData("my [web] café/node_modules/.bin/tochooks", "my [web] café/packages/docs/package.json")]
    [InlineData("website/node_modules/.bin/tochooks.cmd", "website/package.json")]
    [InlineData("../home/.dotnet/tools/tochooks", null)]
    [InlineData("../home/.dotnet/tools/tochooks.cmd", null)]
    [InlineData("../bin/tochooks.cmd", null)]
    public void It_finds_a_shim(string shim, string? package)
    {
        Box.WriteScript(shim, $"#!/bin/sh\nexec '{Programs.Tool}' \"$@\"\n");
        Box.Variables["PATH"] += ":" + Box.Outside("bin");
        if (package is not null)
        {
            Box.Commit(package, PackageJson);
        }

        InstallForLookupOnly();

        AssertCommitIsFixed();
    }

    [Theory]
    [InlineData(".")]
    [InlineData("website")]
    public void It_finds_a_package_under_Yarn_Plug_n_Play(string folder)
    {
        var yarn = Programs.Npm("@yarnpkg/cli-dist/bin/yarn.js");
        Box.WriteScript(Box.Outside("bin/yarn"), $"#!/bin/sh\nexec node '{yarn}' \"$@\"\n");
        Box.Variables["PATH"] = Box.Outside("bin") + ":" + Box.Variables["PATH"];
        Box.Write(Box.Outside("package/package.json"), """{ "name": "tochooks", "version": "0.4.0", "bin": "start.js" }""");
        Box.Write(
            Box.Outside("package/start.js"),
            $"process.exit(require('child_process').spawnSync(\"{JsonEncodedText.Encode(Programs.Tool)}\", process.argv.slice(2), {{ stdio: 'inherit' }}).status)"
        );
        Box.Write(folder + "/.yarnrc.yml", "nodeLinker: pnp\nenableNetwork: false\nenableTelemetry: false\nenableImmutableInstalls: false\n");
        Box.Commit(folder + "/package.json", PackageJson.Replace("0.4.0", "file:" + Box.Outside("package")));
        Box.Shell($"cd {folder} && yarn install").Exits(0);

        InstallForLookupOnly();

        AssertCommitIsFixed();
    }

    [Theory]
    [InlineData("tools/it's $(here) \"now\"")]
    [InlineData("../it's $(here) \"now\"")]
    public void It_finds_the_program_that_installed_it_from_a_worktree_and_after_a_move(string folder)
    {
        var tool = Programs.NativeBinary ?? Path.Join(AppContext.BaseDirectory, "TocHooks.Cli");
        var copy = Directory.CreateDirectory(Box.PathOf(folder)).FullName;
        foreach (var file in Directory.GetFiles(Path.GetDirectoryName(tool)!))
        {
            File.Copy(file, Path.Join(copy, Path.GetFileName(file)));
        }

        Box.Run(Path.Join(copy, Path.GetFileName(tool)), ["install", "--fix"]).Exits(0);
        Directory.Move(Box.Folder, Box.Outside("moved"));
        Box.Folder = Box.Outside("moved");
        Box.Git("worktree", "add", Box.Outside("far/linked"));

        AssertCommitIsFixed();
        Box.Folder = Box.Outside("far/linked");
        AssertCommitIsFixed();

        Box.Tool("uninstall").Exits(0);
        Assert.DoesNotContain("tochooks.path", Box.Git("config", "--list"));
    }

    [Fact]
    public void A_tool_in_a_subfolder_that_does_not_work_is_passed_over()
    {
        Box.WriteScript("website/node_modules/.bin/tochooks", "#!/bin/sh\nexit 2\n");
        Box.Commit("website/package.json", PackageJson);

        Box.Tool("install", "--fix").Exits(0);

        AssertCommitIsFixed();
    }

    [Fact]
    public void Install_leaves_no_hook_that_would_stop_every_commit()
    {
        Box.WriteScript(Box.Outside("bin/tochooks"), "#!/bin/sh\necho 'The runtime is missing.' >&2\nexit 150\n");
        Box.PutOnPath(Box.Outside("bin"));

        Box.Tool("install").Exits(2).Says("it runs tochooks --version, which fails: The runtime is missing.");

        Assert.False(File.Exists(Box.PathOf(".git/hooks/pre-commit")));
        Assert.DoesNotContain("tochooks.path", Box.Git("config", "--list"));
    }

    // Without the setting, only the lookup under test can find the tool.
    private void InstallForLookupOnly()
    {
        Box.Tool("install", "--fix").Exits(0);
        Box.Git("config", "--unset", "tochooks.path");
    }

    private void AssertCommitIsFixed()
    {
        Box.Write("a.md", Stale);
        Box.Git("add", "a.md");
        Box.Git("commit", "-m", "Add a page");
        Assert.Equal((Fresh, Fresh), (Box.Git("show", "HEAD:a.md"), Box.Read("a.md")));
    }
}
