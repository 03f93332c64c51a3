using Microsoft.Build.Evaluation;
using Microsoft.Build.Execution;
using Microsoft.Build.Framework;
using TocHooks.IntegrationTests.Command;
using TocHooks.MSBuild;
using static TocHooks.Tests.Support.Docs;

namespace TocHooks.IntegrationTests.Build;

/// <summary>The task and targets in the SDK's real MSBuild, loaded into this process.</summary>
public sealed partial class TargetTests : SandboxTest
{
    [Fact]
    public void A_finding_is_an_error_with_its_code_file_and_line_and_an_output_item()
    {
        Box.Write("docs/a.md", Stale);

        var build = Build("Build");

        var error = Assert.Single(build.Events.OfType<BuildErrorEventArgs>());
        Assert.Equal((false, "TOC001", Box.PathOf("docs/a.md"), 3), (build.Succeeded, error.Code, error.File, error.LineNumber));
        Assert.Equal([Box.PathOf("docs/a.md")], build.Items("StaleTocFile"));
    }

    [Fact]
    public void The_targets_run_alone_whatever_the_mode()
    {
        Box.Write("a.md", Stale);

        Assert.False(Build("CheckToc", "TocHooksMode=off").Succeeded);
        Assert.Equal([Box.PathOf("a.md")], Build("FixToc", "TocHooksMode=off").Items("FixedTocFile"));
        Assert.Equal((Fresh, true), (Box.Read("a.md"), Build("CheckToc").Succeeded));
    }

    [Theory]
    [InlineData("", "", "README.MD a.mdx docs/b.markdown")]
    [InlineData(
        "",
        "<TocFile Remove='docs/**' /><TocFile Include='ignored.md;notes.txt' />",
        "README.MD a.mdx ignored.md notes.txt"
    )]
    [InlineData("EnableDefaultTocFiles=false", "<TocFile Include='docs/*' />", "docs/b.markdown")]
    [InlineData("DesignTimeBuild=true", "", "")]
    public void Which_files_are_checked(string property, string items, string expected)
    {
        Box.Write(".gitignore", "ignored.md\n");
        Box.Write(".editorconfig", "[skipped.md]\ntoc_ignore = true\n");
        Array.ForEach(
            [
                "README.MD",
                "a.mdx",
                "docs/b.markdown",
                "notes.txt",
                "ignored.md",
                "skipped.md",
                "bin/c.md",
                "sub/obj/d.md",
                "node_modules/e.md",
            ],
            name => Box.Write(name, Stale)
        );

        Assert.Equal(
            expected,
            string.Join(
                ' ',
                Build("Build", property, items).Items("StaleTocFile").Select(path => Files.Disk.Paths.Relative(Box.Folder, path))
            )
        );
    }

    [Fact]
    public void A_tracked_file_is_checked_though_gitignore_matches_it()
    {
        Box.Git("init");
        Box.Commit("docs/releases/v1.md", Stale);
        Box.Write(".gitignore", "[Rr]eleases/\n");
        Box.Write("docs/releases/draft.md", Stale);

        Assert.Equal([Box.PathOf("docs/releases/v1.md")], Build("Build").Items("StaleTocFile"));
    }

    [Theory]
    [InlineData("TocHooksMode=chek", "valid values: check, warn, fix, off")]
    [InlineData("TocHooksOptions=max-levl=2", "did you mean max-level?")]
    public void A_bad_setting_is_an_error_of_the_project(string property, string message)
    {
        var error = Assert.Single(Build("Build", property).Events.OfType<BuildErrorEventArgs>());

        Assert.Equal(("TOC004", Box.PathOf("test.proj")), (error.Code, error.File));
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void Users_text_stays_text()
    {
        Programs.RequireUnix();
        var path = Box.Write(FormatTests.HostileName.Replace(",", ";"), With("", FormatTests.HostileHeading));

        var build = Build("Build", "TocHooksOptions=title=\"@(TocFile);%(x)\"");

        var error = Assert.Single(build.Events.OfType<BuildErrorEventArgs>());
        Assert.Contains("5%0A {0} $(id) @(x)", error.Message);
        Assert.Contains("the title \"@(TocFile);%(x)\"", error.Message);
        Assert.DoesNotContain(error.File + error.Message, char.IsControl);
        Assert.Equal([path], build.Items("StaleTocFile"));
    }

    [Fact]
    public void An_older_MSBuild_gets_a_sentence()
    {
        Box.Write("old.targets", Repo.Read("build/TocHooks.MSBuild.targets").Replace("$(MSBuildVersion)", "17.14.8"));

        var error = Assert.Single(Build("Build", targets: Box.PathOf("old.targets")).Events.OfType<BuildErrorEventArgs>());

        Assert.StartsWith(
            "TocHooks needs MSBuild 18 or later (the .NET 10 SDK or Visual Studio 2026), and this is MSBuild 17.14.8.",
            error.Message
        );
    }

    [Fact]
    public void The_build_fails_on_a_page_that_its_index_lacks()
    {
        Box.Git("init");
        Box.Write("docs/a.md", "# Oak\n");
        Box.Folder = Path.GetDirectoryName(
            Box.Write("project/README.md", "<!-- toc pages=\"../docs/**\" -->\n- [Oak](../docs/a.md)\n<!-- tocstop -->\n")
        )!;
        Assert.True(Build("Build").Succeeded);

        Box.Write("../docs/b.md", "# Elm\n");
        Assert.Contains("missing: \"Elm\"", Assert.Single(Build("Build").Events.OfType<BuildErrorEventArgs>()).Message);
        Assert.True(Build("FixToc").Succeeded && Build("Build").Succeeded);

        Box.Write("../docs/b.md", "# Ulmus\n");
        Assert.False(Build("Build").Succeeded);
    }

    [Fact]
    public void The_build_fixes_what_needs_no_history_and_notices_a_target_outside_the_project()
    {
        Box.Git("init");
        var (page, image) = (Box.Write("b.md", "# Oak\n"), Box.Write("img/c.png", ""));
        Box.Folder = Path.GetDirectoryName(Box.Write("project/a.md", "[b](../B.md#oak) ![c](/img/c.png)\n"))!;
        Box.Write(".editorconfig", "[*.md]\ntoc_check_links = true\n");
        string Errors() =>
            string.Join(
                ' ',
                Build("Build").Events.OfType<BuildErrorEventArgs>().Select(error => $"{error.Code}:{error.ColumnNumber}")
            );

        Assert.Equal("TOC010:5", Errors());
        Assert.True(Build("FixToc").Succeeded);
        Assert.Equal("", Errors());
        Assert.DoesNotContain(Build("Build").Events, raised => raised.Message?.Contains("TocHooks checked") == true);

        File.Delete(image);
        Assert.Equal("TOC010:23", Errors());
        Box.Write(image, "");
        Assert.Equal("", Errors());
        Box.Write(page, "# Quercus\n");
        Assert.Equal("TOC009:5", Errors());
    }

    [Fact]
    public void An_older_SDK_gets_a_sentence() =>
        Assert.StartsWith(
            "TocHooks needs the .NET 10 SDK or later to run its task, and this project builds with SDK 9.0.300.",
            Assert.Single(Build("Build", "NETCoreSdkVersion=9.0.300").Events.OfType<BuildErrorEventArgs>()).Message
        );

    [Fact]
    public void The_stamp_is_newer_than_an_ignored_file_after_a_build()
    {
        Box.Write(".gitignore", "ignored.md\n");
        Build("Build");
        var stamp = Box.PathOf("obj/test.proj.tochooks.stamp");
        File.SetLastWriteTimeUtc(stamp, DateTime.UtcNow.AddHours(-2));
        File.SetLastWriteTimeUtc(Box.PathOf("obj/test.proj.tochooks.inputs"), DateTime.UtcNow.AddHours(-3));
        File.SetLastWriteTimeUtc(Box.Write("ignored.md", Stale), DateTime.UtcNow.AddHours(-1));

        Assert.True(Build("Build").Succeeded);

        Assert.True(File.GetLastWriteTimeUtc(stamp) > File.GetLastWriteTimeUtc(Box.PathOf("ignored.md")));
    }

    [Fact]
    public void A_cancelled_task_writes_nothing_and_leaves_no_stamp()
    {
        var task = new CheckTocs
        {
            BuildEngine = new SilentEngine(),
            ProjectFile = Box.PathOf("test.proj"),
            Mode = "fix",
            StatePath = "state",
            Files = [new Microsoft.Build.Utilities.TaskItem(Box.Write("a.md", Stale))],
        };

        task.Cancel();

        Assert.False(task.Execute());
        Assert.Equal([Stale], Directory.GetFiles(Box.Folder).Select(Box.Read));
    }

    private Outcome Build(string target, string property = "", string items = "", string? targets = null)
    {
        var setting = string.Concat(
            property
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split('=', 2))
                .Select(pair => $"<{pair[0]}>{ProjectCollection.Escape(pair[1])}</{pair[0]}>")
        );
        var file = Box.Write(
            "test.proj",
            $"""
            <Project>
              <Import Project="{Repo.PathOf("build/TocHooks.MSBuild.props")}" />
              <PropertyGroup>
                <_TocHooksTasks>{typeof(CheckTocs).Assembly.Location}</_TocHooksTasks>
                <BaseIntermediateOutputPath>obj\</BaseIntermediateOutputPath>
                {setting}
              </PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
              <Target Name="BeforeBuild" />
              <Target Name="Build" DependsOnTargets="BeforeBuild" />
              <Import Project="{targets ?? Repo.PathOf("build/TocHooks.MSBuild.targets")}" />
            </Project>
            """
        );
        using var projects = new ProjectCollection();
        using var manager = new BuildManager();
        var log = new EventLog();

        // MSBuild would otherwise change this process's working folder under the other tests.
        var result = manager.Build(
            new BuildParameters(projects)
            {
                Loggers = [log],
                EnableNodeReuse = false,
                SaveOperatingEnvironment = false,
            },
            new BuildRequestData(
                projects.LoadProject(file).CreateProjectInstance(),
                [target],
                null,
                BuildRequestDataFlags.ProvideProjectStateAfterBuild
            )
        );
        return new Outcome(result.OverallResult == BuildResultCode.Success, log.Events, type =>
            [.. result.ProjectStateAfterBuild!.GetItems(type).Select(item => item.EvaluatedInclude)]
        );
    }

    private sealed record Outcome(bool Succeeded, List<BuildEventArgs> Events, Func<string, string[]> Items);

    private sealed class EventLog : Microsoft.Build.Utilities.Logger
    {
        public List<BuildEventArgs> Events { get; } = [];

        public override void Initialize(IEventSource eventSource) =>
            eventSource.AnyEventRaised += (_, raised) => Events.Add(raised);
    }

    private sealed class SilentEngine : IBuildEngine
    {
        public bool ContinueOnError => false;

        public int LineNumberOfTaskNode => 0;

        public int ColumnNumberOfTaskNode => 0;

        public string ProjectFileOfTaskNode => "";

        public bool BuildProjectFile(
            string projectFileName,
            string[] targetNames,
            System.Collections.IDictionary globalProperties,
            System.Collections.IDictionary targetOutputs
        ) => false;

        public void LogErrorEvent(BuildErrorEventArgs e) => Assert.Fail(e.Message ?? "");

        public void LogWarningEvent(BuildWarningEventArgs e) => Assert.Fail(e.Message ?? "");

        public void LogCustomEvent(CustomBuildEventArgs e) { }

        public void LogMessageEvent(BuildMessageEventArgs e) { }
    }
}
