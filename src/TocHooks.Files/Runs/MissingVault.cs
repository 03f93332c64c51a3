using TocHooks.Files.Versions;
using TocHooks.Findings;
using TocHooks.Links;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Runs;

/// <summary>A clone of a vault whose <c>.obsidian</c> git ignores looks like any repository, and would pass with its wikilinks unread.</summary>
internal static class MissingVault
{
    public static Finding? Warning(TreeVersion version, string text, TocOptions options)
    {
        if (options is not { Anchors: null, IsInVault: false, PagePath: { } page } || !text.Contains("[[", StringComparison.Ordinal))
        {
            return null;
        }

        const string Message =
            "git ignores .obsidian and there is none here, so wikilinks went unread; to have them checked, set toc_anchors = obsidian in .editorconfig";
        return (
            from folder in Addresses.AndAbove(Addresses.FolderOf(page)).Append("")
            let path = Addresses.Join(folder, IgnoreRules.FileName)
            let line = Array.FindIndex((version.Files.TextOf(path) ?? "").Split('\n'), rule =>
                rule is not ['#' or '!', ..] && rule.Contains(".obsidian", StringComparison.Ordinal)
            )
            where line >= 0 && LinkedPage.Of(text, options with { IsInVault = true }).Links.Exists(link => link.IsWikilink)
            select new Finding(line + 1, Codes.File, Message) { File = path, IsWarning = true }
        ).FirstOrDefault();
    }
}
