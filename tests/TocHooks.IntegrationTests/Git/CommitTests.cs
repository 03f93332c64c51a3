using static TocHooks.Tests.Support.Docs;

namespace TocHooks.IntegrationTests.Git;

/// <summary>Real commits through the installed hook.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class CommitTests : SandboxTest
{
    private const string Base = "# Guide\n\n<!-- toc -->\n\n- [Oak](#oak)\n\n<!-- tocstop -->\n\n## Oak\n";
    private const string Unstaged = "\n## Not staged\n";

    private static readonly Dictionary<string, Func<Sandbox, string, Commit>> Scenarios = new()
    {
        ["plain"] = (box, text) => Staged(WithHistory(box), text),
        ["first commit"] = (box, text) => Staged(Init(box), text),
        ["all"] = (box, text) => Written(WithHistory(box), text) with { Arguments = ["-a"] },
        ["amend"] = (box, text) => Staged(WithHistory(box), text) with { Arguments = ["--amend"] },
        ["include"] = (box, text) => Written(WithHistory(box), text) with { Arguments = ["--include", "a.md"] },
        ["only a file"] = (box, text) =>
        {
            Staged(WithHistory(box), Stale, "other.md");
            return Written(box, text) with { Arguments = ["a.md"], Status = "A  other.md\n" };
        },
        ["from a subfolder"] = (box, text) =>
        {
            var commit = Staged(WithHistory(box), text, "docs/b.md");
            box.Folder = box.PathOf("docs");
            return commit with { File = "b.md", Arguments = ["b.md"] };
        },
        ["merge"] = (box, text) =>
        {
            WithHistory(box).Git("switch", "-c", "side");
            Staged(box, text);
            box.Git("commit", "-m", "side");
            box.Git("switch", "main");
            box.Git("merge", "--no-ff", "--no-commit", "side");
            return new Commit("a.md");
        },
        ["rename"] = (box, text) =>
        {
            Staged(Init(box), text);
            box.Git("commit", "-m", "before the hook");
            box.Git("mv", "a.md", "b.md");
            return new Commit("b.md");
        },
        ["beside a deletion"] = (box, text) =>
        {
            Staged(WithHistory(box), Stale, "old.md");
            box.Git("commit", "-m", "before the hook");
            box.Git("rm", "old.md");
            return Staged(box, text);
        },
        ["beside add -N"] = (box, text) =>
        {
            WithHistory(box).Write("later.md", Stale);
            box.Write(box.Outside(".editorconfig"), "root = true\n[*.md]\ntoc_require_toc = true\n");
            box.Git("add", "-N", "later.md");
            return Staged(box, text) with { Status = " A later.md\n" };
        },
        ["partly staged"] = (box, text) =>
        {
            Staged(WithHistory(box), text);
            box.Write("a.md", text + Unstaged);
            return new Commit("a.md")
            {
                Status = " M a.md\n",
                Working = text == Fresh ? Fresh + Unstaged : Toc.Fix(text + Unstaged),
            };
        },
        ["deleted from the disk"] = (box, text) =>
        {
            File.Delete(box.PathOf(Staged(WithHistory(box), text).File));
            return new Commit("a.md") { Status = " D a.md\n", Working = null };
        },
        ["linked worktree"] = (box, text) =>
        {
            WithHistory(box).Git("worktree", "add", "../linked");
            box.Folder = box.Outside("linked");
            return Written(box, text) with { Arguments = ["a.md"] };
        },
        ["submodule"] = (box, text) =>
        {
            WithHistory(box).Git("submodule", "add", box.Folder, "inner");
            box.Folder = box.PathOf("inner");
            return Written(box, text) with { Arguments = ["-a"] };
        },
        ["beside a submodule"] = (box, text) =>
        {
            WithHistory(box).Git("submodule", "add", box.Folder, "inner.md");
            return Staged(box, text);
        },
        ["beside a symbolic link"] = (box, text) =>
        {
            Programs.RequireUnix();
            File.CreateSymbolicLink(WithHistory(box).PathOf("link.md"), box.Write(box.Outside("target.md"), Stale));
            File.CreateSymbolicLink(box.PathOf("odd.md"), "<!-- tocstop -->");
            box.Git("add", ".");
            return Staged(box, text);
        },
        ["spaces and accents"] = (box, text) => Staged(WithHistory(box), text, "mes cafés/[à] lire.MD"),
        ["executable"] = (box, text) =>
        {
            WithHistory(box).WriteScript("a.md", text);
            box.Git("add", "--chmod=+x", "a.md");
            return new Commit("a.md");
        },
        ["autocrlf"] = (box, text) =>
        {
            WithHistory(box).Git("config", "core.autocrlf", "true");
            return Staged(box, text.Replace("\n", "\r\n")) with { Working = Fresh.Replace("\n", "\r\n") };
        },
        ["split index"] = (box, text) =>
        {
            WithHistory(box).Git("config", "core.splitIndex", "true");
            box.Git("update-index", "--split-index");
            return Written(box, text) with { Arguments = ["a.md"] };
        },
        ["sparse index"] = (box, text) =>
        {
            Staged(WithHistory(box), Stale, "outside/b.md");
            box.Git("commit", "-m", "before the hook");
            box.Git("sparse-checkout", "set", "--cone", "--sparse-index", "inside");
            return Staged(box, text);
        },
        ["SHA-256"] = (box, text) => Written(WithHistory(box, "--object-format=sha256"), text) with { Arguments = ["-a"] },
    };

    public static TheoryData<string> Names => [.. Scenarios.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_stale_commit_is_stopped(string scenario)
    {
        var commit = Prepare(scenario, Stale, "install");
        var before = Box.Git("status", "--porcelain") + Box.Git("diff");

        Run(commit).Exits(1).Says(":3: error TOC001", "tochooks --staged --fix");

        Assert.Equal(before, Box.Git("status", "--porcelain") + Box.Git("diff"));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_fresh_commit_goes_through_in_silence(string scenario)
    {
        var commit = Prepare(scenario, Fresh, "install");

        Run(commit).Exits(0).DoesNotSay("TOC");

        AssertCommittedFresh(commit);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_stale_commit_is_fixed_and_leaves_only_what_was_unstaged(string scenario)
    {
        var commit = Prepare(scenario, Stale, "install", "--fix");

        Run(commit).Exits(0).Says(": fixed");

        AssertCommittedFresh(commit);
    }

    private static Sandbox Init(Sandbox box, params string[] flags)
    {
        box.Git(["init", .. flags]);
        return box;
    }

    private static Sandbox WithHistory(Sandbox box, params string[] flags)
    {
        Staged(Init(box, flags), Base);
        box.Git("commit", "-m", "base");
        return box;
    }

    private static Commit Written(Sandbox box, string text, string file = "a.md")
    {
        box.Write(file, text);
        return new Commit(file);
    }

    private static Commit Staged(Sandbox box, string text, string file = "a.md")
    {
        var commit = Written(box, text, file);
        box.Git("--literal-pathspecs", "add", file);
        return commit;
    }

    private Commit Prepare(string scenario, string text, params string[] install)
    {
        var commit = Scenarios[scenario](Box, text);
        Box.PutToolOnPath();
        Box.Tool(install).Exits(0);
        return commit;
    }

    private Ran Run(Commit commit) => Box.Run("git", ["commit", "-m", "change", .. commit.Arguments]);

    private void AssertCommittedFresh(Commit commit)
    {
        Assert.Equal(Fresh, Box.Git("show", "HEAD:./" + commit.File));
        Assert.Equal(commit.Status, Box.Git("status", "--porcelain"));
        Assert.Equal(commit.Working, File.Exists(Box.PathOf(commit.File)) ? Box.Read(commit.File) : null);
    }

    /// <summary>A commit about to be made, and the state that it should leave.</summary>
    private sealed record Commit(string File)
    {
        public string[] Arguments { get; init; } = [];

        public string Status { get; init; } = "";

        public string? Working { get; init; } = Fresh;
    }
}
