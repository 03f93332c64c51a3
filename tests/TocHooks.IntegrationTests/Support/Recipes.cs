using System.Text.RegularExpressions;

namespace TocHooks.IntegrationTests.Support;

/// <summary>The files that the manual's page on git hooks tells users to write.</summary>
internal static class Recipes
{
    public static string For(string file)
    {
        var block = Regex.Match(Repo.Read("docs/git-hooks.md"), $@"(?s)```\w+ {Regex.Escape(file)}\n(.*?)```");
        Assert.True(block.Success, $"The manual does not show {file}.");
        return block.Groups[1].Value;
    }
}
