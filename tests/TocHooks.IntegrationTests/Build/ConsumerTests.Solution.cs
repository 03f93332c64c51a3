using System.IO.Compression;
using static TocHooks.Tests.Support.Docs;

namespace TocHooks.IntegrationTests.Build;

// A solution with three projects in src, of which two pack the README at its top.
public sealed partial class ConsumerTests
{
    private const string RootAtTop = "<TocHooksRoot>$(MSBuildThisFileDirectory)</TocHooksRoot>";
    private const string OneError = " 1 Error(s)";

    [Fact]
    public void A_root_is_checked_once_then_fixed_then_skipped()
    {
        Solution(RootAtTop);
        Box.Write("README.md", Stale);
        Box.Write("src/C/notes.md", Fresh);

        Build("-m:3").Exits(1).Says("README.md(3): error TOC001", OneError, "in 2 files", "To fix: dotnet build -p:TocHooksMode=fix");
        Build("src/C").Exits(1).Says("README.md(3): error TOC001", OneError);
        Assert.Empty(Directory.GetFiles(Box.Folder, "*.dll", SearchOption.AllDirectories));

        var fixing = Box.Dotnet("pack", "--no-restore", "-c", "Debug", "-m:3", "-v:normal", "-tl:off", "-p:TocHooksMode=fix");
        Assert.Equal(2, fixing.Exits(0).Output.Split(Checked).Length);
        Assert.Equal((Fresh, Fresh), (Box.Read("README.md"), PackedReadme("src/B/bin/Debug/B.1.0.0.nupkg")));

        Build("-p:TocHooksMode=fix").Exits(0).DoesNotSay(Checked);
        Box.Dotnet("clean").Exits(0);
        Build("src/C", "-p:TocHooksMode=fix").Exits(0).Says(Checked);

        Box.Write("docs/new.md", Stale);
        Build("-graph").Exits(1).Says("new.md(3): error TOC001", OneError);
        Assert.Equal(["docs", "src"], Directory.GetDirectories(Box.Folder).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Without_a_root_a_packed_readme_is_checked_once_and_a_project_without_files_is_pointed_out()
    {
        Solution("");
        Box.Write("README.md", Stale);

        var output = Build("-m:3").Exits(1).Says("README.md(3): error TOC001", OneError).Output;

        Assert.Equal(2, output.Split("Set TocHooksRoot").Length);
    }

    [Fact]
    public void The_terminal_logger_shows_the_way_to_fix_and_that_there_is_no_file()
    {
        Project("Docs.csproj", NoTargets);
        Box.Dotnet("build", "-tl:on", "-warnaserror").Exits(0).Says("no file to check", "Set TocHooksRoot");

        Box.Write("a.md", Stale);
        Box.Dotnet("build", "-tl:on", "--no-restore").Exits(1).Says("To fix: dotnet build ", "-t:FixToc", "1 error(s)");
    }

    [Fact]
    public void A_severity_lets_the_build_pass_and_a_change_to_it_is_noticed()
    {
        Project("src/Docs.csproj", NoTargets, "<TocHooksRoot>..</TocHooksRoot>");
        Box.Write("README.md", "[Oak](oak.md)\n");
        Ran BuildWith(string severity)
        {
            Box.Write(".editorconfig", $"[*.md]\ntoc_check_links = true\ndotnet_diagnostic.TOC010.severity = {severity}\n");
            return Build("src");
        }

        BuildWith("warning").Exits(0).Says("warning TOC010", " 1 Warning(s)");
        Build("src", "-p:NoWarn=TOC010").Exits(0).Says(" 0 Warning(s)");
        BuildWith("none").Exits(0).DoesNotSay("TOC010");
        Build("src").Exits(0).DoesNotSay(Checked);
        BuildWith("error").Exits(1).Says("error TOC010", OneError);
    }

    private string PackedReadme(string package)
    {
        using var archive = ZipFile.OpenRead(Box.PathOf(package));
        using var reader = new StreamReader(archive.GetEntry("README.md")!.Open());
        return reader.ReadToEnd();
    }

    // A is built for two frameworks, and once more for B with a global property of its own.
    private void Solution(string properties)
    {
        const string PacksReadme = """
            <PropertyGroup><PackageReadmeFile>README.md</PackageReadmeFile></PropertyGroup>
            <ItemGroup><None Include="..\..\README.md" Pack="true" PackagePath="\" /></ItemGroup>
            """;
        const string OneFramework = "<PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>";
        void Write(string name, string body) =>
            Box.Write($"src/{name}/{name}.csproj", $"""<Project Sdk="Microsoft.NET.Sdk">{body}</Project>""");

        Box.Write(
            "Directory.Build.props",
            $"""
            <Project>
              <PropertyGroup><NuGetAudit>false</NuGetAudit>{properties}</PropertyGroup>
              <ItemGroup><PackageReference Include="TocHooks.MSBuild" Version="{Packages.Version}" PrivateAssets="all" /></ItemGroup>
            </Project>
            """
        );
        Write("A", "<PropertyGroup><TargetFrameworks>net10.0;net10.0-windows</TargetFrameworks></PropertyGroup>" + PacksReadme);
        Write(
            "B",
            OneFramework
                + PacksReadme
                + """<ItemGroup><ProjectReference Include="../A/A.csproj" AdditionalProperties="Configuration=Other" /></ItemGroup>"""
        );
        Write("C", OneFramework);
        Box.Write(
            "All.slnx",
            """<Solution><Project Path="src/A/A.csproj" /><Project Path="src/B/B.csproj" /><Project Path="src/C/C.csproj" /></Solution>"""
        );
    }
}
