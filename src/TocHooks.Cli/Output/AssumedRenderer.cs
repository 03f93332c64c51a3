using TocHooks.Cli.Arguments;
using TocHooks.Files.Runs;

namespace TocHooks.Cli.Output;

/// <summary>Says that pages were taken for GitHub's, where their dead links suggest a site that was not found.</summary>
internal static class AssumedRenderer
{
    private const int LeastLinks = 5;

    /// <summary>Empty unless at least half of some top folder's dead links would work on a site.</summary>
    public static string Hint(RunResult result, Request request)
    {
        var likeliest = result
            .Reports.SelectMany(report => report.Findings.Where(finding => finding.Url is not null), (report, finding) => (report.Path, finding.WouldWorkOnSite))
            .GroupBy(link => TopFolderOf(request.Show(link.Path)))
            .Select(links => (Folder: links.Key, Dead: links.Count(), OfSite: links.Count(link => link.WouldWorkOnSite)))
            .Where(folder => folder.OfSite >= LeastLinks && 2 * folder.OfSite >= folder.Dead)
            .OrderByDescending(folder => folder.OfSite)
            .FirstOrDefault();
        if (likeliest.OfSite == 0)
        {
            return "";
        }

        return $"tochooks: hint: no site was found for {TextFormat.Path(likeliest.Folder)}, so its pages were checked as GitHub shows them. "
            + $"{likeliest.OfSite} of their {likeliest.Dead} dead links would work on a site. "
            + "If a site shows them, set toc_anchors in .editorconfig to its renderer, or set toc_skip_links.\n";
    }

    private static string TopFolderOf(string path)
    {
        var slash = path.IndexOfAny(['/', '\\']);
        return slash > 0 ? path[..slash] + "/" : "./";
    }
}
