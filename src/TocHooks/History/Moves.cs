using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.History;

/// <summary>Pairs the files that are gone with the new ones that hold at least half of the same lines, as git does. A tie pairs nothing.</summary>
internal static class Moves
{
    private const double Half = 0.5;
    private const int LongestChunk = 64;
    private const int Rounds = 3;

    /// <summary>The new path of each file that has moved.</summary>
    public static Dictionary<string, string> Between(Snapshot before, List<string> gone, Snapshot now, List<string> added)
    {
        var moves = new Dictionary<string, string>(StringComparer.Ordinal);
        if (gone.Count == 0 || added.Count == 0)
        {
            return moves;
        }

        var arrivals = new RareKeyIndex<Print>([.. added.Select(path => Print.Of(now, path)).OfType<Print>()], print => print.Keys);
        var candidates = (
            from old in gone.Select(path => Print.Of(before, path)).OfType<Print>()
            from arrival in arrivals.Near(old.Keys)
            let share = old.SharedWith(arrival)
            where share >= Half
            select new Candidate(old.Path, arrival.Path, share)
        ).ToList();

        // A file that git has been told of beats a stray copy. Among files that are alike, each round goes by the folders that the one before saw move.
        for (var round = 0; round < Rounds && candidates.Count > 0; round++)
        {
            var folders = moves.Select(move => (UrlPath.FolderOf(move.Key), UrlPath.FolderOf(move.Value))).ToHashSet();
            (bool, double, bool, int) Rank(Candidate candidate) =>
                (
                    now.StateOf(candidate.New) == PathState.Present,
                    candidate.Share,
                    folders.Contains((UrlPath.FolderOf(candidate.Old), UrlPath.FolderOf(candidate.New))),
                    UrlPath.SharedEnding(candidate.Old, candidate.New)
                );
            IEnumerable<Candidate> Winners(Func<Candidate, string> side) =>
                candidates
                    .GroupBy(side)
                    .Select(group => group.OrderByDescending(Rank).Take(2).ToList())
                    .Where(best => best.Count == 1 || Rank(best[0]) != Rank(best[1]))
                    .Select(best => best[0]);

            Winners(candidate => candidate.Old).Intersect(Winners(candidate => candidate.New)).ToList().ForEach(pair => moves[pair.Old] = pair.New);
            var taken = moves.Values.ToHashSet();
            candidates.RemoveAll(candidate => moves.ContainsKey(candidate.Old) || taken.Contains(candidate.New));
        }

        return moves;
    }

    private sealed record Candidate(string Old, string New, double Share);

    /// <summary>A file's lines, as hashes with the bytes that each stands for.</summary>
    private sealed class Print(string path, Dictionary<long, int> chunks)
    {
        public string Path => path;

        // Where many files are the same, the ends of their paths tell them apart.
        public IEnumerable<long> Keys =>
            chunks.Keys.Concat(
                Enumerable.Range(1, 2).Select(names => Likeness.KeyOf(string.Join('/', path.Split('/').TakeLast(names))))
            );

        private Dictionary<long, int> Chunks => chunks;

        private int Size { get; } = chunks.Values.Sum();

        public static Print? Of(Snapshot files, string path)
        {
            try
            {
                using var content = files.Read(path);
                return new Print(path, ChunksOf(content.Bytes));
            }
            catch (Exception error) when (Snapshot.IsUnreadable(error))
            {
                return null;
            }
        }

        public double SharedWith(Print other)
        {
            if (Size + other.Size == 0)
            {
                return 1;
            }

            double shared = chunks.Sum(chunk => Math.Min(chunk.Value, other.Chunks.GetValueOrDefault(chunk.Key)));
            return shared / Math.Max(Size, other.Size);
        }

        private static Dictionary<long, int> ChunksOf(ReadOnlySpan<byte> bytes)
        {
            var chunks = new Dictionary<long, int>();
            var key = 0L;
            var length = 0;
            for (var i = 0; i < bytes.Length; i++)
            {
                // A checkout may have other line ends than its blob.
                if (bytes[i] != '\r')
                {
                    key = unchecked((key * 1_000_003) + bytes[i]);
                    length++;
                }

                if (bytes[i] == '\n' || length == LongestChunk || i == bytes.Length - 1)
                {
                    chunks[key] = chunks.GetValueOrDefault(key) + length;
                    key = 0;
                    length = 0;
                }
            }

            return chunks;
        }
    }
}
