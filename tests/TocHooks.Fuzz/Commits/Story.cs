namespace TocHooks.Fuzz.Commits;

/// <summary>One seed: a repository, and three rounds of edits and a commit. It ends at the first around that breaks a promise.</summary>
internal sealed class Story
{
    private readonly Author author;
    private readonly Repository repository;
    private readonly Journal journal;
    private readonly HashSet<string> stagedNotes = [];
    private readonly bool isSparse;
    private Snapshot head;
    private Snapshot index;

    private Story(int seed, Repository repository, Journal journal)
    {
        (this.repository, this.journal) = (repository, journal);
        author = new Author(new Random(seed));
        isSparse = seed % 5 == 0;
        head = index = author.FirstVersion();
    }

    public static Journal Play(string tool, int seed)
    {
        var journal = new Journal(seed);
        using var repository = new Repository(tool);
        try
        {
            new Story(seed, repository, journal).Play(merges: seed % 4 == 1, sparseIndex: seed % 2 == 0);
        }
        catch (Exception error) when (error is InvalidOperationException or IOException or ArgumentException or FormatException)
        {
            journal.Add([new(Fault.Crash, error.ToString())], "the run");
        }

        return journal;
    }

    private void Play(bool merges, bool sparseIndex)
    {
        repository.Write(head, head.Paths);
        repository.Git("add", "--all");
        repository.Git("commit", "--quiet", "--no-verify", "-m", "start");
        if (isSparse)
        {
            Git(["sparse-checkout", "set", "--cone", sparseIndex ? "--sparse-index" : "--no-sparse-index", .. Edits.NearFolders]);
        }

        if (merges)
        {
            Merge();
            return;
        }

        for (var round = 0; round < 3 && journal.Faults.Count == 0; round++)
        {
            Edit(author.Below(4) + 2, stageAll: false);
            Commit(Form(), [head], insist: !author.OneIn(4));
        }
    }

    private void Merge()
    {
        var (start, tips) = (head, new List<Snapshot>());
        repository.Git("branch", "side");
        foreach (var next in new[] { "side", "main" })
        {
            Edit(author.Below(3) + 1, stageAll: true);
            Commit([], [start], insist: true);
            if (journal.Faults.Count > 0)
            {
                return;
            }

            tips.Add(head);
            Git("checkout", "--quiet", "--force", next);
            head = index = tips.Count == 1 ? start : tips[0];
        }

        // Finished by "git commit": git makes a merge's tree before pre-merge-commit runs, so a fix there is left out.
        string[] merge = ["merge", "--no-ff", "--no-commit", author.OneIn(2) ? "-Xours" : "-Xtheirs", "side"];
        journal.Steps.Add($"git {string.Join(' ', merge)}");
        if (repository.Try(merge).Exit != 0)
        {
            // Conflicts are settled by taking what is on disk. A merge that never began is an error of the run.
            repository.Git("rev-parse", "--verify", "MERGE_HEAD");
            Git("add", "--all", "--sparse");
        }

        index = repository.Index();
        Edit(author.Below(3), stageAll: false);
        Commit(author.OneIn(4) ? ["-a"] : [], [.. tips], insist: false);
    }

    private bool InCone(string path) => !isSparse || !path.StartsWith(Author.FarFolder, StringComparison.Ordinal);

    // A page outside the cone is a part of the working version, though it is not on disk.
    private Snapshot Working()
    {
        var disk = repository.Disk();
        return disk.Taking(index, index.Paths.Where(path => !InCone(path) && disk[path] is null));
    }

    private void Git(params string[] arguments)
    {
        journal.Steps.Add($"git {string.Join(' ', arguments)}");
        repository.Git(arguments);
    }

    private void Edit(int count, bool stageAll)
    {
        var before = Working();
        var (staged, working) = (index, before);
        var edits = new Edits(author, InCone);
        for (var done = 0; done < count; done++)
        {
            foreach (var edit in edits.Next(working))
            {
                var state = stageAll ? 0 : author.Below(16);
                var (inIndex, onDisk) = (state < 11, state != 10);
                (staged, working) = (inIndex ? edit.Apply(staged) : staged, onDisk ? edit.Apply(working) : working);
                journal.Steps.Add($"{edit.Words} ({(!inIndex ? "unstaged" : onDisk ? "staged" : "staged, and undone on disk")})");
            }
        }

        var changed = staged.Differences(index);
        if (changed.Count > 0)
        {
            repository.Write(staged, changed);
            repository.Git(["update-index", "--add", "--remove", "--", .. changed]);
        }

        repository.Write(working, working.Differences(before.Taking(staged, changed)));
        index = staged;
    }

    private string[] Form() =>
        author.Below(8) switch
        {
            < 3 => [],
            < 5
                when Working().Differences(head).FindAll(path => InCone(path) && (index[path] ?? head[path]) is not null)
                    is [_, ..] known => ["--", .. known.Where(_ => author.OneIn(2)).DefaultIfEmpty(known[0])],
            < 7 => ["-a"],
            _ => ["--amend"],
        };

    private void Commit(string[] form, Snapshot[] parents, bool insist)
    {
        var (staged, working) = (index, Working());
        journal.Steps.Add($"git commit {string.Join(' ', form)}");
        var (offered, exit, output) = repository.Commit(form);
        journal.Steps.Add($"the hook exits {exit}\n{output}".TrimEnd().Replace("\n", "\n    | ", StringComparison.Ordinal));
        stagedNotes.UnionWith(
            parents.Append(staged).Append(offered).SelectMany(version => version.Links).Select(link => link.Note)
        );
        var model = new Model(parents, output);
        void Check(string name, Snapshot before, Snapshot after, IEnumerable<Broken> more) =>
            journal.Add(
                [.. model.Kept(before, after, stagedNotes.Contains), .. more],
                name,
                [.. parents.Select(parent => ("parent", parent)), ("before", before), ("after", after)]
            );

        // The index is read last, so that both working versions have the same pages outside the cone.
        Check("the working tree", working, Working(), []);
        index = repository.Index();
        if (exit == 0)
        {
            head = repository.Head();
            journal.Made++;
            journal.Fixed += Model.Fixed(offered, head);
            Check("the commit", offered, head, model.Committed(offered, head));
            if (form is ["--", .. var paths])
            {
                Check("what was staged for later", staged.Taking(index, paths), index, []);
            }

            return;
        }

        journal.Stopped++;
        Check("the index", staged, index, []);
        Check("the commit", offered, offered, exit > 2 ? [new(Fault.Crash, $"exit {exit}")] : model.Stopped(offered));

        // This makes the dead links old ones, which must not stop the next commit.
        if (insist && journal.Faults.Count == 0)
        {
            Git(["commit", "--quiet", "--allow-empty", "--no-verify", "-m", "anyway", .. form]);
            (head, index) = (repository.Head(), repository.Index());
        }
    }
}
