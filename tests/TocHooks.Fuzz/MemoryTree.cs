using TocHooks.Documents;
using TocHooks.Links;
using TocHooks.Resolving;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Fuzz;

/// <summary>A tree of texts by path.</summary>
internal sealed class MemoryTree(IReadOnlyDictionary<string, string> files) : IFileTree
{
    public IReadOnlyList<TreeEntry> List(string folder) =>
        [
            .. from path in files.Keys
            where folder.Length == 0 || path.StartsWith(folder + "/", StringComparison.Ordinal)
            let names = path[folder.Length..].TrimStart('/').Split('/')
            select new TreeEntry(names[0], names.Length > 1 ? EntryKind.Folder : EntryKind.File),
        ];

    public FileContent Read(string path) => FileContent.Read(new MemoryStream(RawUtf8.Encode(files[path])));

    public PageTree Parsed(TocOptions options) =>
        new(new Snapshot(this), new Reading(_ => options, path => new PageContext(path), (_, content) => RawUtf8.Decode(content.Bytes)));

    public TreeContext WithoutHistory(TocOptions options) => new(Parsed(options), () => [], Lookback.ForDeadLinks);
}
