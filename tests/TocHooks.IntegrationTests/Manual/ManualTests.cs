using System.Text.RegularExpressions;
using TocHooks.Findings;
using TocHooks.Markers;
using TocHooks.Options;

namespace TocHooks.IntegrationTests.Manual;

public sealed class ManualTests(Packages packages) : SandboxTest
{
    [Fact]
    public void Every_option_and_its_other_names_are_listed() => Assert.All(OptionTable.All, option =>
        {
            var rows = Repo.Read("docs/settings.md").Split('\n').Select(line => line.Split(" | ")).ToList();
            Assert.Single(rows, cells => cells[0] == $"| `{option.Name}`" && cells[1] != "Lists |");
            Assert.All(option.Aliases.Append(option.Shorthand?.Flag).OfType<string>(), flag =>
                Assert.Contains(rows, cells => cells[0].Contains($"`--{flag}`") && cells[^1].Contains($"`{option.Name}`"))
            );
        });

    [Fact]
    public void Every_flag_marker_and_code_is_listed()
    {
        var flags = Regex
            .Matches(Box.Tool("--help").Output, "--[a-z0-9-]+")
            .Select(match => match.Value)
            .Where(flag => OptionTable.Find(flag[2..]) is null);

        Assert.All(flags, flag => Assert.Contains(flag, Repo.Read("docs/command.md")));
        Assert.All(MarkerStyles.BuiltIn.SelectMany(style => style.Ends.Concat(style.OtherStarts).Append(style.Start)), words =>
            Assert.Contains(words, Repo.Read("docs/markers.md"))
        );
        Assert.All(Codes.All, rule => Assert.Contains($"| {rule.Code} |", Repo.Read("docs/diagnostics.md")));
    }

    [Fact]
    public void The_library_examples_print_what_the_manual_shows()
    {
        var page = Repo.Read("docs/library.md");
        string Blocks(string language) =>
            string.Concat(
                Regex.Matches(page, $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value)
            );
        packages.ServeTo(Box);
        Box.Write("Program.cs", Blocks("csharp"));
        Box.Write(
            "Examples.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings><Nullable>enable</Nullable><TreatWarningsAsErrors>true</TreatWarningsAsErrors>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="TocHooks" Version="{Packages.Version}" /></ItemGroup>
            </Project>
            """
        );

        Assert.Equal(Blocks("text"), Box.Dotnet("run").Exits(0).Output.ReplaceLineEndings("\n"));
    }
}
