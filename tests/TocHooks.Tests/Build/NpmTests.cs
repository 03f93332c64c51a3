using System.Runtime.InteropServices;

namespace TocHooks.Tests.Build;

/// <summary>The npm packages, packed and installed as a user's project would have them.</summary>
public sealed class NpmTests : SandboxTest
{
    [Fact]
    public void A_commit_is_repaired_with_no_dotnet_on_the_path()
    {
        Programs.RequireLinux();
        var native = Environment.GetEnvironmentVariable("TOCHOOKS_NATIVE");
        Assert.SkipWhen(native is null, "TOCHOOKS_NATIVE names no folder with the native binary; .ci/run builds one.");
        Pack("linux-" + RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant(), native);
        Install();

        var path = Directory.CreateDirectory(Box.Outside("path")).FullName;
        Array.ForEach(["node", "git", "grep"], name => File.CreateSymbolicLink(Path.Join(path, name), Programs.Require(name)));
        (Box.Variables["PATH"], Box.Variables["HOME"], Box.Variables["DOTNET_ROOT"]) = (path, path, null);
        Box.Git("init");
        Box.Write("a.md", Docs.Stale);
        Box.Run(Box.PathOf("node_modules/.bin/tochooks"), []).Exits(1).Says("a.md:3: error TOC001");
        Box.Run(Box.PathOf("node_modules/.bin/tochooks"), ["install", "--fix"]).Exits(0);
        Box.Git("add", "a.md");
        Box.Git("commit", "-m", "Add a page");

        Assert.Equal(Docs.Fresh, Box.Git("show", "HEAD:a.md"));
    }

    [Fact]
    public void A_platform_without_its_binary_gets_a_sentence()
    {
        Install();
        Box.Write("odd.js", "Object.defineProperty(process, 'platform', { value: 'sunos' });");
        const string Launcher = "node_modules/tochooks/tochooks.js";

        Box.Run(Programs.Require("node"), [Launcher]).Exits(2).Says("is not installed; install again without --omit=optional");
        Box.Run(Programs.Require("node"), ["--require", "./odd.js", Launcher])
            .Exits(2)
            .Says("there is no binary for sunos-")
            .DoesNotSay(" at ");
        Assert.DoesNotContain("scripts", Box.Read("node_modules/tochooks/package.json"));
    }

    private void Pack(params string[] platform)
    {
        Programs.Require("npm");
        Box.Variables["npm_config_cache"] = Box.Outside("cache");
        Box.Variables["npm_config_update_notifier"] = "false";
        Box.Run(
                Programs.Require("node"),
                [Repo.PathOf("build/npm/pack.mjs"), Packages.Version, Box.Outside("packed"), .. platform]
            )
            .Exits(0);
    }

    private void Install()
    {
        Pack();
        Box.Write("package.json", "{}");
        Box.Run(
                Programs.Require("npm"),
                ["install", "--offline", "--save-dev", "--no-audit", .. Directory.GetFiles(Box.Outside("packed"))]
            )
            .Exits(0);
    }
}
