using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using TocHooks.Files.Disk;
using TocHooks.Files.Runs;
using TocHooks.Findings;
using TocHooks.Hosts;

namespace TocHooks.Files.Settings;

/// <summary>Tells a page that is judged by GitHub's rules, for want of a setting, which site builds it.</summary>
internal sealed class SiteAdvice
{
    private readonly ConcurrentDictionary<string, List<(string Pages, string[] Lines)>> byFolder = new(StringComparer.Ordinal);

    /// <summary>The report, with the lines that would name the host under its first finding and after its repair.</summary>
    public FileReport AddTo(FileReport report, string root)
    {
        var first = report.Findings.Find(finding => finding.Code is Codes.Stale or Codes.DeadFragment or Codes.DeadFile);
        if (first is null || LinesFor(report.Path, root) is not { } lines)
        {
            return report;
        }

        return report with
        {
            Findings = report.Findings.ConvertAll(finding =>
                ReferenceEquals(finding, first) ? finding with { Details = [.. finding.Details, .. lines] } : finding
            ),
            Repair = report.Repair is { } repair ? repair with { Notices = [.. repair.Notices, .. lines] } : null,
        };
    }

    private string[]? LinesFor(string file, string root)
    {
        for (var folder = Path.GetDirectoryName(file); folder?.Length >= root.Length; folder = Path.GetDirectoryName(folder))
        {
            if (
                byFolder.GetOrAdd(folder, SitesIn, root).Find(site => Paths.Below(site.Pages, file) is not null).Lines is
                { } lines
            )
            {
                return lines;
            }
        }

        return null;
    }

    // Of two rows for one builder, the one that asks more of the configuration comes first.
    private static List<(string Pages, string[] Lines)> SitesIn(string folder, string root)
    {
        try
        {
            var names = Directory.EnumerateFileSystemEntries(folder).Select(Path.GetFileName).ToHashSet();
            return
            [
                .. from host in HostTable.All.OrderBy(host => host.Site?.Mentions is null)
                from name in host.Site?.Configs ?? []
                where names.Contains(name)
                let config = Path.Join(folder, name)
                from pages in PageFolders(host.Site!, config)
                select (pages, Lines(host, Paths.Relative(root, config), Paths.Below(root, pages))),
            ];
        }
        catch (Exception error) when (FileErrors.IsExpected(error) || error is ArgumentException)
        {
            return [];
        }
    }

    private static string[] Lines(Host host, string config, string? pages) =>
        [
            $"hint: {Printable.Escape(config)} builds this page, but it was judged as on GitHub; to follow the site, add to .editorconfig:",
            $"  [{(pages is null or "" or "." ? "" : Printable.Escape(pages) + "/*")}*.{{md,mdx}}]",
            $"  toc_anchors = {host.Name}",
        ];

    private static IEnumerable<string> PageFolders(SiteLayout site, string config)
    {
        var text = new FileInfo(config) is { Exists: true, Length: > 0 and < 1 << 20 } ? File.ReadAllText(config) : "";
        var named = site.FolderKey is null
            ? null
            : Regex.Match(text, $"""(?m)^{site.FolderKey} *[:=] *["']?([^"'#\r\n]+)""").Groups[1].Value.Trim();
        string[] folders = named is { Length: > 0 } ? [named] : site.Folders;
        return folders
            .Where(_ => text.Contains(site.Mentions ?? "", StringComparison.OrdinalIgnoreCase))
            .Select(folder => Paths.Full(Path.Join(".", folder), Path.GetDirectoryName(config)!));
    }
}
