using TocHooks.Files.Disk;
using TocHooks.Files.Selection;
using TocHooks.Files.Versions;

namespace TocHooks.MSBuild;

/// <summary>
/// The two files that make the check incremental: a record of its inputs, and a stamp that says they passed, with what else was read. A record
/// notices what timestamps alone cannot, such as a file that is gone, or is replaced by an older one.
/// </summary>
internal sealed class BuildState(string path, string properties)
{
    private string InputsFile => path + ".inputs";

    private string StampFile => path + ".stamp";

    public void RecordInputs(List<FoundFile> files)
    {
        // The assembly's path holds the package's version.
        var inputs = files.Select(file => file.Path).Append(typeof(BuildState).Assembly.Location);
        var record = string.Join('\n', inputs.Select(input => $"{input} {FileStamp.Of(input)}").Prepend(properties));
        if (!File.Exists(InputsFile) || BusyFile.Retry(() => File.ReadAllText(InputsFile)) != record)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            BusyFile.Retry(() => File.Delete(StampFile));
            Write(InputsFile, record);
        }
        else if (File.Exists(StampFile))
        {
            var reads = BusyFile.Retry(() => File.ReadAllText(StampFile));
            if (ReadRecord.Parse(reads).StillHolds())
            {
                // Visual Studio compares the stamp with every TocFile, also one that git ignores and that is not in the record.
                Write(StampFile, reads);
            }
            else
            {
                BusyFile.Retry(() => File.Delete(StampFile));
            }
        }
    }

    public void MarkPassed(ReadRecord reads) => Write(StampFile, reads.ToString());

    // Two configurations of one project may build at once, and a plain write would lock the other out.
    private static void Write(string file, string text)
    {
        var temporary = $"{file}.{Guid.NewGuid():N}";
        File.WriteAllText(temporary, text);
        BusyFile.Retry(() => File.Move(temporary, file, overwrite: true));
    }
}
