using System.Text.RegularExpressions;
using TocHooks.Guarding;
using TocHooks.Links;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Fuzz;

/// <summary>What must hold for links. A broken promise throws.</summary>
internal static partial class LinkPromises
{
    private static readonly TocOptions Options = new() { CheckLinks = true };

    /// <summary>After a fix only addresses have changed, and each link reaches the section that it did before or is reported. One that
    /// still lands is kept, unless its section has stayed and a twin has its number.</summary>
    public static (int Mended, int Reported) FollowEdits(int seed)
    {
        var edit = new TreeEdit(seed);
        var (mended, reported) = (0, 0);
        var now = new MemoryTree(edit.After).Parsed(Options);
        var past = new History(new Snapshot(new MemoryTree(edit.Before)), now.Reading, edit.Changes, now);
        var judge = new LinkJudge(now, () => [past], Lookback.OnlyNewFaults);
        foreach (var (path, text) in edit.After)
        {
            var page = judge.Tree.PageAt(path)!;
            var dead = judge.Judge(page);
            var after = TextEdit.Apply(text, judge.Mends(text, page, dead).ConvertAll(mend => mend.Edit));
            Promises.Require(
                WriteGuard.Review(text, after, page.Options with { PageSource = new PageSource(judge) }, []).Objection is null,
                $"seed {seed}: the guard refuses the mends in {path}"
            );
            Promises.Require(
                Link().Replace(text, "[$1]") == Link().Replace(after, "[$1]"),
                $"seed {seed}: more than an address changed in {path}"
            );
            foreach (
                var (label, address) in Link()
                    .Matches(after)
                    .Select(link => (link.Groups[1].Value, Uri.UnescapeDataString(link.Groups[2].Value)))
            )
            {
                var isReported = dead.Exists(link => link.Mend is null && link.Link.Label == label);
                var isKept = !dead.Exists(link => link.Link.Label == label && link.Mend?.Heading is not null);
                var reached = address[0] == '#' ? path + address : Addresses.Resolve(Addresses.FolderOf(path), address);
                Promises.Require(
                    isReported
                        || reached == edit.RightTargetOf(label)
                        || edit.IsReplaced(label)
                        || (isKept && !edit.HasStayed(label)),
                    $"seed {seed}: \"{label}\" in {path} leads to {reached}, not {edit.RightTargetOf(label)}\n{edit}"
                );
            }

            (mended, reported) = (
                mended + dead.Count(link => link.Mend is not null),
                reported + dead.Count(link => link.Mend is null)
            );
        }

        return (mended, reported);
    }

    /// <summary>Any text can be judged, and a mend leaves as many links and fewer dead ones.</summary>
    public static void MendsLand(string text, TocOptions options)
    {
        LinkJudge JudgeOf(string version) =>
            new(
                new MemoryTree(
                    new Dictionary<string, string>
                    {
                        ["a.md"] = version,
                        ["U.md"] = "# Oak\n",
                        ["I.png"] = "",
                    }
                ).Parsed(options),
                () => [],
                Lookback.ForDeadLinks
            );

        var judge = JudgeOf(text);
        if (judge.Tree.PageAt("a.md") is not { } page || judge.Judge(page) is not { Count: > 0 } dead)
        {
            return;
        }

        var mends = judge.Mends(text, page, dead);
        var mended = TextEdit.Apply(text, mends.ConvertAll(mend => mend.Edit));

        // A link in a heading can change the fragment that it is mended to. The guard then lets nothing be written.
        if (
            WriteGuard.Review(text, mended, page.Options with { PageSource = new PageSource(judge) }, []).Objection is { } harm
            && (page.Options.Host.Name is "obsidian" or "forgejo" || harm.StartsWith("break the link", StringComparison.Ordinal))
        )
        {
            return;
        }

        var again = JudgeOf(mended);
        Promises.Require(again.Tree.PageAt("a.md")!.Links.Count == page.Links.Count, "a mend unmade a link");
        Promises.Require(again.Judge(again.Tree.PageAt("a.md")!).Count <= dead.Count - mends.Count, "a mended link is dead");
    }

    [GeneratedRegex(@"\[(to \w+ from \w+)\]\(([^)]*)\)")]
    private static partial Regex Link();
}
