using System.Text.RegularExpressions;
using TocHooks.IntegrationTests.Command;
using static TocHooks.Tests.Support.Docs;

namespace TocHooks.IntegrationTests.Build;

public sealed class ActionTests : SandboxTest
{
    public static TheoryData<string> Definitions =>
        [
            "action.yml",
            .. Directory.GetFiles(Repo.PathOf(".github/workflows")).Select(file => ".github/workflows/" + Path.GetFileName(file)),
        ];

    [Theory]
    [MemberData(nameof(Definitions))]
    public void The_definition_is_valid_and_interpolates_nothing_into_a_shell(string file)
    {
        Box.Run("node", [Programs.Npm("@action-validator/cli/cli.mjs"), Repo.PathOf(file)]).Exits(0);

        Assert.DoesNotMatch(@"run:.*\$\{\{", Repo.Read(file));
    }

    [Fact]
    public void The_step_runs_as_on_a_runner()
    {
        Programs.RequireUnix();
        var command = Regex.Match(Repo.Read("action.yml"), "run: (.*)").Groups[1].Value;
        Repo.CopyTo(Box.Outside("the action"));
        Box.Variables["GITHUB_ACTION_PATH"] = Box.Outside("the action");
        Box.Variables["GITHUB_WORKSPACE"] = Box.Folder;
        Box.Variables["RUNNER_TEMP"] = Box.Outside("temp");
        Array.ForEach(["GITHUB_STEP_SUMMARY", "GITHUB_ENV", "GITHUB_PATH"], name =>
            Box.Variables[name] = Box.Write(Box.Outside(name), "")
        );
        Ran Step(string paths, string args = "")
        {
            (Box.Variables["INPUT_PATHS"], Box.Variables["INPUT_ARGS"]) = (paths, args);
            return Box.Shell(command);
        }

        // The user's SDK, which is not installed here, must have no say in the action's build.
        Box.Write("global.json", """{"sdk": {"version": "6.0.100", "rollForward": "disable"}}""");
        Box.Write("my docs/a.md", Stale);
        Box.Write("-b.md", Fresh);

        Step(".").Exits(1).Says("::error file=my docs/a.md,line=3,title=TOC001::");
        Assert.Contains("+- [Elm](#elm)", Box.Read(Box.Outside("GITHUB_STEP_SUMMARY")));
        var built = File.GetLastWriteTimeUtc(Box.Outside("temp/tochooks-action/build.log"));
        Step("my docs\n-b.md\n", "--omit '^Elm$|$(touch injected)' --exclude -b.md").Exits(0).Says("1 TOC in 1 file: all fresh");
        Step("'my docs' *.md", "--fix").Exits(2).Says("cannot be combined");
        Step(".", "--title 'open").Exits(2).Says("quote that is not closed");

        Box.Write("my docs/a.md", Fresh);
        Step("'my docs' *.md").Exits(0).Says("2 TOCs in 2 files: all fresh");

        Box.Write("links.md", "[a](gone.md)\n");
        Step("links.md", "--check-links").Exits(1).Says("::error file=links.md,line=1,col=5,title=TOC010::");

        Box.Write(FormatTests.HostileName, With("", FormatTests.HostileHeading));
        Assert.Single(Step(".").Exits(1).DoesNotSay("\e").Output.Split('\n'), line =>
            line.StartsWith("::", StringComparison.Ordinal)
        );
        Step("$(touch injected); `touch injected`").Exits(2);
        Assert.Equal(
            (false, ""),
            (File.Exists(Box.PathOf("injected")), Box.Read(Box.Outside("GITHUB_ENV")) + Box.Read(Box.Outside("GITHUB_PATH")))
        );

        Assert.Equal(built, File.GetLastWriteTimeUtc(Box.Outside("temp/tochooks-action/build.log")));
        Box.Write(Box.Outside("the action/src/TocHooks.Cli/TocHooks.Cli.csproj"), "<Project");
        Step(".").Exits(2).Says("TocHooks could not be built");
    }
}
