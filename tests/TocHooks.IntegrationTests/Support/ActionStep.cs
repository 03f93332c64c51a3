using System.Text.RegularExpressions;

namespace TocHooks.IntegrationTests.Support;

/// <summary>Runs the step of action.yml as a runner would, with the tests' own build in place of the action's.</summary>
internal static class ActionStep
{
    /// <param name="box">Its folder is the workspace.</param>
    /// <param name="context">The values of expressions such as <c>inputs.paths</c>. Any other is empty.</param>
    public static Ran Run(Sandbox box, Dictionary<string, string> context)
    {
        var definition = Repo.Read("action.yml");
        foreach (Match variable in Regex.Matches(definition, @"(\w+): \$\{\{ (\S+) \}\}"))
        {
            box.Variables[variable.Groups[1].Value] = context.GetValueOrDefault(variable.Groups[2].Value, "");
        }

        box.Variables["GITHUB_ACTION_PATH"] = Repo.Root;
        box.Variables["GITHUB_WORKSPACE"] = box.Folder;
        box.Variables["RUNNER_TEMP"] = box.Outside("temp");

        // The action reuses what an earlier step has built. ActionTests covers the build itself.
        box.Write(box.Outside("temp/tochooks-action/built-from"), Repo.Root);
        if (!Directory.Exists(box.Outside("temp/tochooks-action/tool")))
        {
            Directory.CreateSymbolicLink(box.Outside("temp/tochooks-action/tool"), AppContext.BaseDirectory);
        }

        return box.Shell(Regex.Match(definition, "run: (.*)").Groups[1].Value);
    }
}
