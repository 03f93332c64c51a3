using System.Text.RegularExpressions;
using TocHooks.Guarding;
using TocHooks.Judging;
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
        var tree = new TreeContext(now, () => [past], Lookback.OnlyNewFaults);
        foreach (var (path, text) in edit.After)
        {
            var document = now.DocumentAt(path)!;
            var dead = tree.Checker.Check(document.Summary).Dead;
            var fix = new PageTask(Job.Repair, tree).FixLinks(document);
            var after = fix.FixedText ?? text;
            Promises.Require(fix.Findings.Count == 0, $"seed {seed}: the guard refuses the mends in {path}");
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
        TreeContext TreeWith(string version) =>
            new MemoryTree(new Dictionary<string, string> { ["a.md"] = version, ["U.md"] = "# Oak\n", ["I.png"] = "" }).WithoutHistory(options);

        var tree = TreeWith(text);
        if (tree.Pages.SummaryAt("a.md") is not { } page || tree.Checker.Check(page).Dead is not { Count: > 0 } dead)
        {
            return;
        }

        // A link in a heading can change the fragment that it is mended to. The guard then lets nothing be written.
        var fix = new PageTask(Job.Repair, tree).FixLinks(tree.Pages.DocumentAt("a.md")!);
        if (fix.Findings is [var refusal])
        {
            var isExpected = page.Rendering.Host.Name is "obsidian" or "forgejo" || refusal.Headline.Contains("would break the link");
            Promises.Require(isExpected, refusal.Headline);
            return;
        }

        var again = TreeWith(fix.FixedText ?? text);
        var mended = again.Pages.SummaryAt("a.md")!;
        Promises.Require(mended.Links.Count == page.Links.Count, "a mend unmade a link");
        Promises.Require(again.Checker.Check(mended).Dead.Count <= dead.Count(link => link.Mend is null), "a mended link is dead");
    }

    [GeneratedRegex(@"\[(to \w+ from \w+)\]\(([^)]*)\)")]
    private static partial Regex Link();
}
