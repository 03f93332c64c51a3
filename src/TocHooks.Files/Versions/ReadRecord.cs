using System.Collections.Concurrent;
using System.Globalization;
using TocHooks.Files.Disk;
using TocHooks.Files.Repositories;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Versions;

/// <summary>
/// What a run asked of the disk, with the answers. While the same questions get the same answers, it would find the
/// same again. The build keeps one between runs, and <c>--watch</c> between rounds.
/// </summary>
internal sealed class ReadRecord
{
    private readonly ConcurrentDictionary<Read, string> answers = [];
    private readonly ConcurrentDictionary<string, Snapshot> disks = new(StringComparer.Ordinal);

    /// <summary>The trees in which any file that comes or goes may matter.</summary>
    public IEnumerable<string> Trees => answers.Keys.Where(read => read.Root.Length > 0).Select(read => read.Root).Distinct();

    /// <summary>The full paths of the files that were read or looked for.</summary>
    public IEnumerable<string> Files => answers.Keys.Where(read => read.Root.Length == 0).Select(read => read.Path);

    /// <summary>Reads what <see cref="ToString"/> wrote. A text in another form gives a record that does not hold.</summary>
    public static ReadRecord Parse(string text)
    {
        var record = new ReadRecord();
        foreach (var line in text.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            var fields = Array.ConvertAll(line.Split('\t'), Uri.UnescapeDataString);
            if (fields is [var kind, var root, var path, var answer] && Enum.TryParse<Question>(kind, out var question))
            {
                record.answers[new Read(question, root, path)] = answer;
            }
            else
            {
                record.answers[Read.Malformed] = line;
            }
        }

        return record;
    }

    public Action<Question, string> For(string root) =>
        (question, path) =>
            Note(question == Question.Content ? new Read(question, "", Paths.Full(path, root)) : new Read(question, root, path));

    public void NoteFile(string path) => Note(new Read(Question.Content, "", path));

    public bool StillHolds()
    {
        disks.Clear();
        return answers.All(known => Ask(known.Key) == known.Value);
    }

    public override string ToString() =>
        string.Concat(
            answers.Select(known => $"{known.Key.Question}\t{Escape(known.Key.Root)}\t{Escape(known.Key.Path)}\t{known.Value}\n")
        );

    private static string Escape(string path) => path.Replace("%", "%25").Replace("\n", "%0A").Replace("\t", "%09");

    // The answer is taken before the run's own, so that a change in between is not missed.
    private void Note(Read read) => answers.GetOrAdd(read, Ask);

    private string Ask(Read read)
    {
        if (read == Read.Malformed)
        {
            return "";
        }

        if (read.Question == Question.Content)
        {
            return Directory.Exists(read.Path) ? "folder" : FileStamp.Of(read.Path);
        }

        try
        {
            var files = disks.GetOrAdd(read.Root, root => new Snapshot(new WorkTree(root, GitFolder.At(root))));
            return read.Question switch
            {
                Question.Presence => files.Find(read.Path).ToString(),
                Question.State => files.StateOf(read.Path).ToString(),
                _ => NamesIn(files, read.Path),
            };
        }
        catch (Exception error) when (Snapshot.IsUnreadable(error))
        {
            return "unreadable";
        }
    }

    // A build makes its output folders after the check, which is no reason to check again unless they hold pages.
    private static string NamesIn(Snapshot files, string folder)
    {
        bool IsOutput(TreeEntry entry) =>
            entry is { Name: "bin" or "obj", Kind: EntryKind.Folder }
            && !files.Below(UrlPath.Join(folder, entry.Name), _ => true).Any(path => FileNames.IsMarkdown(path));

        var names = files.In(folder).Where(entry => !IsOutput(entry)).Select(entry => $"{entry.Kind}:{entry.Name}");
        return Likeness.KeyOf(string.Join('/', names.Order(StringComparer.Ordinal))).ToString(CultureInfo.InvariantCulture);
    }

    private sealed record Read(Question Question, string Root, string Path)
    {
        /// <summary>Stands for a line that cannot be parsed. Its answer is never that line, so the record does not hold.</summary>
        public static Read Malformed { get; } = new(Question.Content, "", "");
    }
}
