using TocHooks.Fuzz.Commits;

namespace TocHooks.IntegrationTests.Git;

/// <summary>Random edits and commits through real git. The fuzzer's <c>commits</c> mode runs thousands of seeds.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class RandomCommitTests
{
    // These hold every form of commit, merges, and a cone with and without the sparse index.
    // A change to the generator gives each seed another story, so choose them anew then.
    private static readonly int[] Seeds = [19, 28, 31, 37, 45, 110];

    [Fact]
    public void Random_commits_keep_working_links_notes_and_unstaged_text()
    {
        var reports = new List<string>();

        var journals = CommitFuzzer.Play(Programs.Tool, Seeds, reports.Add);

        Assert.True(reports.Count == 0, string.Join('\n', reports));
        Assert.True(journals.Sum(journal => journal.Made) >= Seeds.Length, "Too few commits went through.");
        Assert.Contains(journals, journal => journal.Stopped > 0);
        Assert.Contains(journals, journal => journal.Fixed > 0);
        Assert.All(
            ["git commit -a", "git commit -- ", "git commit --amend", "git merge", " --sparse-index", "--no-sparse-index"],
            step =>
                Assert.Contains(
                    journals.SelectMany(journal => journal.Steps),
                    done => done.Contains(step, StringComparison.Ordinal)
                )
        );
    }
}
