using Microsoft.Build.Framework;

namespace TocHooks.MSBuild;

/// <summary>
/// Prepares a project's request for the shared checks. MSBuild runs two requests as one only if their properties are equal,
/// so all that differs between projects and does not matter is taken out.
/// </summary>
public sealed class PlanTocChecks : Microsoft.Build.Utilities.Task
{
    /// <summary>The value of <c>TocHooksRoot</c>.</summary>
    public string Root { get; set; } = "";

    /// <summary>The project's full path.</summary>
    [Required]
    public string ProjectFile { get; set; } = "";

    /// <summary>The folder in which the build was started.</summary>
    public string StartupFolder { get; set; } = "";

    /// <summary>The value of <c>MSBuildWarningsAsMessages</c>.</summary>
    public string WarningsAsMessages { get; set; } = "";

    /// <summary>The value of <c>MSBuildWarningsAsErrors</c>.</summary>
    public string WarningsAsErrors { get; set; } = "";

    /// <summary>The value of <c>MSBuildWarningsNotAsErrors</c>.</summary>
    public string WarningsNotAsErrors { get; set; } = "";

    /// <summary>The value of <c>MSBuildTreatWarningsAsErrors</c>.</summary>
    public string TreatWarningsAsErrors { get; set; } = "";

    /// <summary>The root folder, or nothing if none is set.</summary>
    [Output]
    public ITaskItem[] FullRoot { get; private set; } = [];

    /// <summary>The names of the project's global properties.</summary>
    [Output]
    public string[] GlobalProperties { get; private set; } = [];

    /// <summary>How the project treats TocHooks's warnings, as <c>name=value</c>.</summary>
    [Output]
    public string[] WarningSettings { get; private set; } = [];

    /// <inheritdoc/>
    public override bool Execute()
    {
        GlobalProperties = [.. BuildEngine6.GetGlobalProperties().Keys];
        if (!string.IsNullOrWhiteSpace(Root))
        {
            var isFromCommand = GlobalProperties.Contains(RootFolder.Property, StringComparer.OrdinalIgnoreCase);
            FullRoot = [TaskItems.Of(RootFolder.Resolve(Root, ProjectFile, isFromCommand ? StartupFolder : null))];
        }

        WarningSettings =
        [
            $"_TocHooksWarningsAsMessages={OwnCodes(WarningsAsMessages)}",
            $"_TocHooksWarningsAsErrors={OwnCodes(WarningsAsErrors)}",
            $"_TocHooksWarningsNotAsErrors={OwnCodes(WarningsNotAsErrors)}",
            $"_TocHooksTreatWarningsAsErrors={TreatWarningsAsErrors.Trim().Equals("true", StringComparison.OrdinalIgnoreCase)}",
        ];
        return true;
    }

    private static string OwnCodes(string list)
    {
        var codes = list.ToUpperInvariant().Split([';', ','], StringSplitOptions.TrimEntries);
        var own = codes.Where(code => code.StartsWith("TOC", StringComparison.Ordinal));
        return string.Join(',', own.Distinct().Order(StringComparer.Ordinal));
    }
}
