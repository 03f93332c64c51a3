using Microsoft.Build.Framework;
using TocHooks.MSBuild;
using static TocHooks.Tests.Support.Docs;

namespace TocHooks.IntegrationTests.Build;

// The root and the packed README. CheckToc and FixToc keep no state, so these tests write nothing outside the sandbox.
public sealed partial class TargetTests
{
    [Theory]
    [InlineData("..")]
    [InlineData("../")]
    [InlineData(@"..\src\..\")]
    [InlineData("FULL")]
    public void Each_file_below_the_root_is_reported_once(string root)
    {
        Programs.RequireUnix();
        var top = Box.PathOf("it's 100%3B; $(a) @(b) = c");
        string[] files = [Box.Write(top + "/README.md", Stale), Box.Write(top + "/src/a.md", Stale)];
        Box.Folder = top + "/src";
        var property = "TocHooksRoot=" + root.Replace("FULL", top);

        var check = Build("CheckToc", property, "<TocFile Include='../README.md' />");

        Assert.False(check.Succeeded);
        Assert.Equal(files, check.Events.OfType<BuildErrorEventArgs>().Select(error => error.File));
        Assert.Equal(files, check.Items("StaleTocFile"));
        Assert.Equal(files, Build("FixToc", property).Items("FixedTocFile"));
    }

    [Fact]
    public void A_project_checks_what_the_root_leaves_out_and_both_get_the_options()
    {
        Box.Git("init");
        Box.Write(".gitignore", "ignored.md\n");
        string[] files = [Box.Write("docs/a.md", Fresh), Box.Write("b.md", Fresh), Box.Write("docs/ignored.md", Fresh)];

        var check = Build("CheckToc", "TocHooksRoot=docs\nTocHooksOptions=title=\"a;b=c\"", "<TocFile Include='docs/ignored.md' />");

        Assert.Equal(files, check.Items("StaleTocFile"));
        Assert.All(check.Events.OfType<BuildErrorEventArgs>(), error => Assert.Contains("\"a;b=c\"", error.Message));
    }

    [Theory]
    [InlineData("missing")]
    [InlineData("test.proj")]
    public void A_root_that_is_no_folder_is_an_error(string root)
    {
        var error = Assert.Single(Build("CheckToc", "TocHooksRoot=" + root).Events.OfType<BuildErrorEventArgs>());

        Assert.Equal(("TOC004", Box.PathOf(root + "/")), (error.Code, error.File));
        Assert.StartsWith("TocHooksRoot must name a folder", error.Message);
    }

    [Fact]
    public void A_relative_root_starts_at_the_file_that_sets_it_unless_that_is_unclear()
    {
        Box.Write("Directory.Build.props", "<Project><PropertyGroup><TocHooksRoot>docs</TocHooksRoot></PropertyGroup></Project>");
        Box.Write("src/Directory.Build.props", "<Project><Import Project='../Directory.Build.props' /></Project>");
        var project = Box.Write("src/A/A.csproj", "<Project />");

        Assert.Equal(Box.PathOf("docs/"), RootFolder.Resolve("docs", project, commandFolder: null));
        Assert.Equal(Box.PathOf("src/docs/"), RootFolder.Resolve("docs", project, Box.PathOf("src")));
        var error = Assert.ThrowsAny<Exception>(() => RootFolder.EnsureUsable(RootFolder.Resolve("../..", project, commandFolder: null)));
        Assert.Contains("$(MSBuildThisFileDirectory)", error.Message);
    }

    [Theory]
    [InlineData("README.md", "<None Include='../docs/README.md' Pack='true' PackagePath='' />", true)]
    [InlineData("readme.md", "<None Include='../docs/README.md' Pack='True' PackagePath='/' Link='x/y.md' />", true)]
    [InlineData(@"doc\NuGet.md", "<None Include='../docs/README.md' Pack='true' PackagePath='other/;doc/NuGet.md' />", true)]
    [InlineData("doc/docs/README.md", "<Content Include='../**/README.md' PackagePath='doc' />", true)]
    [InlineData("content/NuGet.md", "<Content Include='../docs/README.md' Link='NuGet.md' />", true)]
    [InlineData("README.md", "<None Include='../docs/README.md' Pack='true' PackagePath='doc' />", false)]
    [InlineData("README.md", "<Content Include='../docs/README.md' Pack='false' PackagePath='' />", false)]
    public void The_packed_readme_is_found_by_its_path_in_the_package(string readme, string item, bool isPacked)
    {
        var file = Box.Write("docs/README.md", Stale);
        Box.Folder = Directory.CreateDirectory(Box.PathOf("project")).FullName;

        Assert.Equal(isPacked ? [file] : [], Build("CheckToc", "PackageReadmeFile=" + readme, item).Items("StaleTocFile"));
    }
}
