namespace TocHooks.IntegrationTests.Build;

/// <summary>The release's publishing script. Nothing may be published, so dotnet and npm only record their arguments.</summary>
public sealed class PublishTests : SandboxTest
{
    private const string Version = "1.0.0-rc.1";

    public PublishTests()
    {
        Programs.RequireUnix();
        Box.WriteScript(
            Box.Outside("bin/dotnet"),
            """
            #!/bin/sh
            case $2 in
              list) echo "E feed" ;;
              push) [ "$3" != "$REFUSED" ] && echo "$3 $5" ;;
            esac
            """
        );
        Box.WriteScript(
            Box.Outside("bin/npm"),
            """
            #!/bin/sh
            case $1 in
              view) [ "$2" = "$PUBLISHED" ] && echo "${2#*@}" ;;
              publish) echo "$2 $4" ;;
            esac
            """
        );
        Box.PutOnPath(Box.Outside("bin"));
        Box.Variables["NUGET_API_KEY"] = "key";
        Box.Variables["NPM_TOKEN"] = "";
        foreach (var name in new[] { "", ".MSBuild", ".Tool", ".Tool.any", ".Tool.win-x64" })
        {
            Box.Write($"TocHooks{name}.{Version}.nupkg", "");
        }

        foreach (var name in new[] { "", "-linux-x64", "-win32-x64" })
        {
            Box.Write($"tochooks{name}-{Version}.tgz", "");
        }
    }

    [Fact]
    public void Platform_packages_go_first_and_one_that_is_published_is_skipped()
    {
        Box.Variables["PUBLISHED"] = "tochooks-linux-x64@" + Version;

        Assert.Equal(
            $"""
            TocHooks.Tool.any.{Version}.nupkg feed
            TocHooks.Tool.win-x64.{Version}.nupkg feed
            TocHooks.{Version}.nupkg feed
            TocHooks.MSBuild.{Version}.nupkg feed
            TocHooks.Tool.{Version}.nupkg feed
            ./tochooks-win32-x64-{Version}.tgz next
            ./tochooks-{Version}.tgz next

            """,
            Publish().Exits(0).Output
        );
    }

    [Fact]
    public void The_tool_is_not_published_without_one_of_its_platforms()
    {
        Box.Variables["REFUSED"] = $"TocHooks.Tool.win-x64.{Version}.nupkg";

        Publish().Exits(1).Says("TocHooks.Tool.any.").DoesNotSay($"TocHooks.Tool.{Version}");
    }

    private Ran Publish() => Box.Run(Programs.Require("bash"), [Repo.PathOf(".github/publish.sh"), Version, "."]);
}
