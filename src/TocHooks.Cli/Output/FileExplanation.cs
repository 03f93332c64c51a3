using TocHooks.Addressing;
using TocHooks.Cli.Arguments;
using TocHooks.Files.Disk;
using TocHooks.Files.Runs;
using TocHooks.Files.Settings;
using TocHooks.Findings;
using TocHooks.Judging;
using TocHooks.Links;
using TocHooks.Options;
using TocHooks.Tocs.Lists;

namespace TocHooks.Cli.Output;

/// <summary>The text of <c>tochooks explain FILE</c>: a file's renderer and settings, and where each comes from.</summary>
internal sealed class FileExplanation(Document document, Request request)
{
    private readonly List<string> lines = [];

    public static string Of(Document document, Request request) => new FileExplanation(document, request).Write();

    private string Write()
    {
        using var content = document.Read()!;
        var text = document.Decode(content.Bytes).Text;
        var options = document.Options.For(text);
        var outline = DocumentOutline.Read(text, options, onlyWithMarkers: false)!;
        var pageOptions = LinkedPage.OptionsOf(outline, options);

        AddRenderer(pageOptions);
        if (options.HasFoundHost && !StoredHost.Examine(text, options).Options.HasFoundHost)
        {
            lines.Add("Its TOC was written for GitHub, so the TOC is checked by GitHub's rules.");
        }

        AddWhatIsChecked(outline, options.Ignore, pageOptions.CheckLinks);
        AddSettings(options);
        foreach (var markers in outline.Tocs)
        {
            var own = markers.OptionsOver(options).Trail.InForce.Except(options.Trail.InForce);
            AddList($"The marker on line {markers.Start.Line + 1} sets", [.. own.Select(Assignment)]);
        }

        return TextFormat.Path(request, document.Path) + "\n" + string.Concat(lines.Select(line => $"  {Printable.Escape(line)}\n"));
    }

    private void AddRenderer(TocOptions options)
    {
        lines.Add($"The renderer is {options.Host.Name}, because {ReasonForRenderer(options)}.");
        if (options.LinkRules is SiteLinks { Fault: { } fault })
        {
            lines.Add($"Warning for {InTree(fault.File!)}: {fault.Headline}.");
        }
    }

    private string ReasonForRenderer(TocOptions options)
    {
        if (options.Trail.Find("anchors") is { } anchors)
        {
            return $"anchors is set in {PlaceOf(anchors)}";
        }

        if (options.IsInVault)
        {
            return $"{InTree(options.HostSource!)} shows that this file is in a vault";
        }

        if (options.HasFoundHost)
        {
            return $"the site of {InTree(options.HostSource!)} builds this page";
        }

        return "anchors is not set, and no site was found that builds this page";
    }

    private void AddWhatIsChecked(DocumentOutline outline, bool isIgnored, bool checksLinks)
    {
        if (isIgnored)
        {
            lines.Add("Nothing is checked, because ignore is set.");
            return;
        }

        lines.Add(outline.Tocs.Count == 0 ? "It has no TOC with markers." : $"It has {Printable.Count(outline.Tocs.Count, "TOC")}.");
        lines.Add(checksLinks ? "Its links are checked." : "Its links are not checked, because check-links is off.");
    }

    private void AddSettings(TocOptions options)
    {
        var severities = document.Version.Settings.SeveritiesFor(document.PathInTree).All;
        List<string> settings =
        [
            .. options.Trail.InForce.Select(setting => $"{Assignment(setting)} ({PlaceOf(setting)})"),
            .. severities.Select(Describe),
        ];
        if (settings.Count == 0)
        {
            lines.Add("No flag or .editorconfig file has a setting for it.");
        }

        AddList("Its settings are", settings);
    }

    private void AddList(string title, List<string> items)
    {
        if (items.Count > 0)
        {
            lines.Add(title + ":");
            lines.AddRange(items.Select(item => "  " + item));
        }
    }

    private static string Assignment(Setting setting) => $"{setting.Option.Name} = {setting.Value}";

    private string Describe(SeveritySetting setting)
    {
        var value = setting.Severity.ToString()!.ToLowerInvariant();
        var remark = setting.IsRefused ? ", which has no effect" : "";
        return $"{setting.Key} = {value} ({request.Show(setting.File)}:{setting.Line}){remark}";
    }

    private string PlaceOf(Setting setting)
    {
        if (setting.File is { } file)
        {
            return $"{request.Show(file)}:{setting.Line}";
        }

        return setting.Line > 0 ? $"the marker on line {setting.Line}" : $"the flag {setting.Spelling}";
    }

    private string InTree(string path) => request.Show(Paths.Full(path, document.Version.Root));
}
