using System.IO.Compression;
using static TocHooks.Tests.Support.Docs;

namespace TocHooks.IntegrationTests.Build;

/// <summary>Real builds of fresh projects that reference the packed package.</summary>
public sealed partial class ConsumerTests : SandboxTest, IClassFixture<BuildServer>
{
    private const string AssetsThatDotnetAddWrites = "runtime; build; native; contentfiles; analyzers; buildtransitive";
    private const string Checked = "TocHooks checked";
    private const string NoTargets = "Microsoft.Build.NoTargets/3.7.56";

    private readonly Packages packages;
    private bool isRestored;

    public ConsumerTests(Packages packages, BuildServer server)
    {
        this.packages = packages;
        packages.ServeTo(Box);
        server.ServeTo(Box);
        Box.Folder = Directory.CreateDirectory(Box.PathOf("a path with spaces")).FullName;
    }

    [Fact]
    public void A_library_in_each_mode()
    {
        Project("Lib.csproj", items: """<None Update="README.md" CopyToOutputDirectory="Always" />""");
        Box.Write("README.md", Stale);

        Build().Exits(1).Says("README.md(3): error TOC001", "-t:FixToc");
        Build("-p:TocHooksMode=warn").Exits(0).Says("README.md(3): warning TOC001");
        Build("-p:TocHooksMode=off").Exits(0).DoesNotSay("TOC001");
        Assert.Equal(Stale, Box.Read("README.md"));

        Build("-p:TocHooksMode=fix").Exits(0).Says("TocHooks fixed");
        Assert.Equal((Fresh, Fresh), (Box.Read("README.md"), Box.Read("bin/Debug/net10.0/README.md")));
        Assert.Equal(
            ["Lib.deps.json", "Lib.dll", "Lib.pdb", "README.md"],
            Directory.GetFiles(Box.PathOf("bin/Debug/net10.0")).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
        Assert.DoesNotContain("Markdig", Box.Read("obj/project.assets.json").Split("\"libraries\"")[0]);

        Box.Write("README.md", Stale);
        Box.Dotnet("pack", "--no-build", "-c", "Debug", "-p:TocHooksMode=fix").Exits(0);
        Assert.Equal(Fresh, Box.Read("README.md"));
    }

    [Fact]
    public void A_DocFx_project_needs_no_renderer()
    {
        Project("Docs.csproj", NoTargets);
        Box.Write(".editorconfig", "[*.md]\ntoc_check_links = true\n");
        Box.Write("docfx.json", """{ "build": { "content": ["**.md", "toc.yml"] } }""");
        Box.Write("toc.yml", "- href: guide/oak.md\n");
        Box.Write("guide/oak.md", "---\nuid: oak\n---\n\n## Bark\n\n# [Linux](#tab/linux)\n\n[Home](~/index.md)\n");
        Box.Write("index.md", "[Bark](xref:oak#bark)\n");
        Build().Exits(0).Says(Checked);

        Box.Write("docfx.json", """{ "build": { "content": ["index.md", "toc.yml"] } }""");
        Build().Exits(1).Says("oak.md(7,11): error TOC009");

        Box.Write("docfx.json", """{ "build": { "content": ["**.md", "toc.yml"] } }""");
        Box.Write("guide/oak.md", Box.Read("guide/oak.md").Replace("## Bark", "## Rind"));
        Box.Write("README.md", "[Bark](https://github.com/example/garden/blob/main/guide/oak.md#bark)\n");
        Build("-p:TocHooksOptions=repository-url=https://github.com/example/garden")
            .Exits(1)
            .Says("index.md(1,8): error TOC009", "README.md(1,8): error TOC009");
    }

    [Fact]
    public void The_build_and_the_command_report_the_same()
    {
        Project("Docs.csproj", NoTargets, "<TocHooksOptions>omit=\"^Ash$\" check-levels=true</TocHooksOptions>");
        Box.Write(".editorconfig", "[*.md]\ntoc_bullets = *\n[bad.md]\ntoc_scoep = all\n");
        Box.Write("docs/a.md", Stale + "\n## Ash\n\n#### Deep\n");
        Box.Write("b.md", Broken);
        Box.Write("bad.md", Fresh);

        var fromBuild = Build("-v:quiet")
            .Exits(1)
            .Output.Split('\n')
            .Distinct()
            .Where(line => line.StartsWith(Box.Folder, StringComparison.Ordinal) && line.Contains(" TOC0"))
            .Select(line => line[(Box.Folder.Length + 1)..line.LastIndexOf(" [", StringComparison.Ordinal)].Replace('\\', '/'))
            .ToList();

        Assert.Equal(4, fromBuild.Count);
        Assert.Equal(
            Box.Tool("--format", "msbuild", "--omit", "^Ash$", "--check-levels")
                .Exits(2)
                .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            fromBuild
        );
    }

    [Fact]
    public void It_runs_again_only_when_something_changed()
    {
        Project("Docs.csproj", NoTargets);
        Box.Write("a.md", Fresh);
        void RunsOnce(params string[] flags)
        {
            Build(flags).Exits(0).Says(Checked);
            Build(flags).Exits(0).DoesNotSay(Checked).Says("Skipping target \"CoreTocHooks\"");
        }

        RunsOnce();
        File.SetLastWriteTimeUtc(
            Box.Write("a.md", Fresh + "An older file.\n"),
            new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc)
        );
        RunsOnce();
        Box.Write("docs/b.md", Fresh);
        RunsOnce();
        File.Delete(Box.PathOf("docs/b.md"));
        RunsOnce();
        Box.Write("../.editorconfig", "[*.md]\ntoc_max_level = 4\n");
        RunsOnce();
        Box.Write("../.editorconfig", "[*.md]\ntoc_max_level = 5\n");
        RunsOnce();
        RunsOnce("-p:TocHooksOptions=max-level=3");
        RunsOnce();
        RunsOnce("-p:TocHooksMode=fix");
        Box.Write("a.md", Stale);
        RunsOnce("-p:TocHooksMode=fix");
        RunsOnce();
        Project("Docs.csproj", NoTargets, version: Repacked("0.0.2-test"));
        RunsOnce();
        Box.Dotnet("clean").Exits(0);
        RunsOnce();
    }

    [Fact]
    public void A_failure_or_a_warning_is_never_skipped()
    {
        Project("Docs.csproj", NoTargets);
        Box.Write("a.md", Fresh);
        Build().Exits(0);
        Box.Write("a.md", Stale);

        Build().Exits(1).Says("error TOC001");
        Build().Exits(1).Says("error TOC001");
        Build("-p:TocHooksMode=warn").Exits(0).Says("warning TOC001");
        Build("-p:TocHooksMode=warn").Exits(0).Says("warning TOC001");
    }

    [Fact]
    public void A_multi_targeted_project_is_checked_once()
    {
        Project("Multi.csproj", properties: "<TargetFramework /><TargetFrameworks>net10.0;net10.0-windows</TargetFrameworks>");
        Box.Write("a.md", Stale);

        Build("-p:TocHooksMode=warn").Exits(0).Says("warning TOC001", " 1 Warning(s)");
        Build("-p:TocHooksMode=warn", "-p:NoWarn=TOC001").Exits(0).Says(" 0 Warning(s)");
        Build("-f", "net10.0-windows").Exits(1).Says("error TOC001");
        Build("-t:FixToc").Exits(0);
        Assert.Equal(2, Build().Exits(0).Output.Split(Checked).Length);
    }

    [Fact]
    public void Two_projects_of_a_solution_fix_one_file_at_once()
    {
        string[] shared = [.. Enumerable.Range(0, 100).Select(i => Box.Write($"docs/{i}.md", Stale))];
        Array.ForEach(["A/A.csproj", "B/B.csproj"], name =>
            Project(name, NoTargets, "<TocHooksMode>fix</TocHooksMode>", """<TocFile Include="../docs/*.md" />""")
        );
        Box.Write("All.slnx", """<Solution><Project Path="A/A.csproj" /><Project Path="B/B.csproj" /></Solution>""");

        Build("-m:2").Exits(0).DoesNotSay("warning");

        Assert.Equal(shared.Select(_ => Fresh), Directory.GetFiles(Box.PathOf("docs")).Select(Box.Read));
    }

    [Fact]
    public void The_hint_works_in_a_solution_where_a_project_lacks_the_package()
    {
        Programs.RequireUnix();
        Project("A/A.csproj", NoTargets);
        Box.Write(
            "B/B.csproj",
            $"""<Project Sdk="{NoTargets}"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>"""
        );
        Box.Write("All.slnx", """<Solution><Project Path="A/A.csproj" /><Project Path="B/B.csproj" /></Solution>""");
        Box.Write("A/a.md", Stale);

        Box.Shell(Build().Exits(1).Says("All.slnx' -p:").Output.Split("To fix: ")[1].Split('\n')[0]).Exits(0);

        Assert.Equal(Fresh, Box.Read("A/a.md"));
    }

    // A restore is a third of such a build, and is needed only once for a project file.
    private Ran Build(params string[] flags)
    {
        var ran = Box.Dotnet(["build", "-v:normal", "-tl:off", .. isRestored ? ["--no-restore"] : Array.Empty<string>(), .. flags]);
        isRestored = true;
        return ran;
    }

    private void Project(
        string name,
        string sdk = "Microsoft.NET.Sdk",
        string properties = "",
        string items = "",
        string version = Packages.Version
    )
    {
        isRestored = false;
        Box.Write(
            name,
            $"""
            <Project Sdk="{sdk}">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework>{properties}</PropertyGroup>
              <ItemGroup><PackageReference Include="TocHooks.MSBuild" Version="{version}" PrivateAssets="all" IncludeAssets="{AssetsThatDotnetAddWrites}" />{items}</ItemGroup>
            </Project>
            """
        );
    }

    private string Repacked(string version)
    {
        var copy = Path.Join(packages.Feed, $"TocHooks.MSBuild.{version}.nupkg");
        ZipFile.ExtractToDirectory(
            Path.Join(packages.Feed, $"TocHooks.MSBuild.{Packages.Version}.nupkg"),
            Box.Outside("unpacked")
        );
        var manifest = Box.Outside("unpacked/TocHooks.MSBuild.nuspec");
        Box.Write(manifest, Box.Read(manifest).Replace(Packages.Version, version));
        ZipFile.CreateFromDirectory(Box.Outside("unpacked"), Box.Outside("repacked.zip"));
        File.Move(Box.Outside("repacked.zip"), copy);
        return version;
    }
}
