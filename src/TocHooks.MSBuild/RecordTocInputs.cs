using TocHooks.Files.Selection;

namespace TocHooks.MSBuild;

/// <summary>Records all that a check depends on in one file, which changes only when one of those things has.</summary>
public sealed class RecordTocInputs : TocTask
{
    private protected override bool Run(List<FoundFile> files)
    {
        State?.RecordInputs(files);
        return true;
    }
}
