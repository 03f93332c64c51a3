using System.Security.Cryptography;
using System.Text;
using Microsoft.Build.Framework;
using TocHooks.Files.Disk;

namespace TocHooks.MSBuild;

/// <summary>
/// Finds the place for the state of a shared check. No project's <c>obj</c> will do, since any project may be the first to
/// ask, and a new folder among the sources would be litter. So the state is kept with the user's local application data.
/// </summary>
public sealed class LocateTocState : Microsoft.Build.Utilities.Task
{
    private static readonly TimeSpan KeptFor = TimeSpan.FromDays(30);

    /// <summary>The folder or file that is checked.</summary>
    [Required]
    public string SharedPath { get; set; } = "";

    /// <summary>The mode of the check.</summary>
    public string Mode { get; set; } = "";

    /// <summary>The options of the check.</summary>
    public string Options { get; set; } = "";

    /// <summary>The folder with all state for this path. It is empty if none can be made, and then the check always runs.</summary>
    [Output]
    public ITaskItem[] StateFolder { get; private set; } = [];

    /// <summary>The state for this mode and these options, without its extension.</summary>
    [Output]
    public ITaskItem[] StatePath { get; private set; } = [];

    /// <inheritdoc/>
    public override bool Execute()
    {
        try
        {
            var data = Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            );
            if (data.Length == 0)
            {
                return true;
            }

            var folder = new DirectoryInfo(Path.Join(data, "TocHooks", "build", Hash(SharedPath)));
            if (!folder.Exists)
            {
                folder.Create();
                DeleteUnused(folder.Parent!);
            }

            StateFolder = [TaskItems.Of(folder.FullName)];
            StatePath = [TaskItems.Of(Path.Join(folder.FullName, Hash($"{Mode} {Options}")))];
        }
        catch (Exception error) when (FileErrors.IsExpected(error))
        {
            Log.LogMessage(MessageImportance.Normal, "TocHooks cannot keep its state, so it checks again: {0}", error.Message);
        }

        return true;
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 16);

    // Every build that passes renews its stamp, so an old folder belongs to a checkout that is gone or idle.
    private static void DeleteUnused(DirectoryInfo states)
    {
        foreach (var folder in states.GetDirectories().Where(folder => DateTime.UtcNow - folder.LastWriteTimeUtc > KeptFor))
        {
            folder.Delete(recursive: true);
        }
    }
}
