using System.Globalization;
using System.Text.RegularExpressions;
using TocHooks.Text;

namespace TocHooks.Routing;

/// <summary>Front matter that the configuration gives the pages of a scope.</summary>
/// <param name="Applies">Takes a page's path as Jekyll names it, and its type: "pages" or its collection.</param>
/// <param name="Values">The values by key.</param>
internal sealed record JekyllDefaults(Func<string, string, bool> Applies, ILookup<string, string> Values);

/// <summary>Where Jekyll finds pages, posts and the documents of collections, and the URLs that it gives them.</summary>
internal sealed partial record JekyllRoutes
{
    private const string Posts = "posts";

    public string Source { get; init; } = "";

    /// <summary>The folder in the tree that holds <c>_posts</c> and the other collections.</summary>
    public string CollectionsFolder { get; init; } = "";

    /// <summary>The site's <c>permalink</c>: a pattern, or the name of one.</summary>
    public string Style { get; init; } = "date";

    /// <summary>Whether each collection is built, and its own pattern.</summary>
    public IReadOnlyDictionary<string, (bool IsBuilt, string? Permalink)> Collections { get; init; } = new Dictionary<string, (bool, string?)>();

    /// <summary>The last that applies counts.</summary>
    public IReadOnlyList<JekyllDefaults> Defaults { get; init; } = [];

    public bool HasTimeZone { get; init; }

    private string PatternOfPosts =>
        Style switch
        {
            "date" => "/:categories/:year/:month/:day/:title:output_ext",
            "pretty" => "/:categories/:year/:month/:day/:title/",
            "ordinal" => "/:categories/:year/:y_day/:title:output_ext",
            "weekdate" => "/:categories/:year/W:week/:short_day/:title:output_ext",
            "none" => "/:categories/:title:output_ext",
            _ => Style,
        };

    private string Ending => PatternOfPosts.EndsWith('/') ? "/" : ":output_ext";

    public bool IsPost(string file) => CollectionOf(file) == Posts;

    /// <summary>Null for a file that is in no collection.</summary>
    public string? CollectionOf(string file)
    {
        if (UrlPath.Below(CollectionsFolder, file) is not { } path)
        {
            return null;
        }

        var folders = path.Split('/')[..^1];
        if (folders.Contains("_posts"))
        {
            return Posts;
        }

        return folders is [['_', .. var name], ..] && Collections.ContainsKey(name) ? name : null;
    }

    /// <summary>The path by which tags and plugins know a file. It leaves out <c>collections_dir</c>.</summary>
    public string? NameOf(string file) => UrlPath.Below(CollectionOf(file) is null ? Source : CollectionsFolder, file);

    /// <summary>The folder that such a path starts from.</summary>
    public string FolderFor(string name) => CollectionOf(UrlPath.Join(CollectionsFolder, name)) is null ? Source : CollectionsFolder;

    /// <summary>Null for a page that is not built, or whose URL cannot be known.</summary>
    public string? UrlOf(string page, IPageTree tree)
    {
        if (NameOf(page) is not { } name)
        {
            return null;
        }

        var document = new Document(page, name, CollectionOf(page), tree);
        if ((ValuesOf(document, "permalink").FirstOrDefault() ?? PatternOf(document)) is not { } pattern)
        {
            return null;
        }

        var isKnown = true;
        var url = Placeholder()
            .Replace(pattern, placeholder =>
            {
                var value = Fill(placeholder.Groups[1].Value, document);
                isKnown &= value is not null;
                return value ?? "";
            });
        return isKnown ? Slashes().Replace("/" + url, "/") : null;
    }

    private static string Slug(string text) => NotInSlug().Replace(text, "-").Trim('-').ToLowerInvariant();

    private string? PatternOf(Document document)
    {
        if (document.Collection is null)
        {
            if ($"/{document.Name}".Contains("/_", StringComparison.Ordinal))
            {
                return null;
            }

            return document.Stem == "index" ? "/:path/" : "/:path/:basename" + Ending;
        }

        var collection = Collections.GetValueOrDefault(document.Collection);
        if (document.Collection == Posts)
        {
            return DatedName().IsMatch(document.Stem) ? collection.Permalink ?? PatternOfPosts : null;
        }

        return collection.IsBuilt ? collection.Permalink ?? "/:collection/:path" + Ending : null;
    }

    private string? Fill(string placeholder, Document document) =>
        placeholder switch
        {
            "output_ext" => ".html",
            "basename" => document.Stem,
            "path" when document.Collection is null => UrlPath.FolderOf(document.Name),
            _ when document.Collection is null => null,
            "path" => UrlPath.Below("_" + document.Collection, UrlPath.Join(UrlPath.FolderOf(document.Name), document.Stem)),
            "collection" => document.Collection,
            "name" => Slug(document.Stem),
            "slug" => Slug(TitleOf(document)),
            "title" => NotInTitle().Replace(TitleOf(document), "-").Trim('-'),
            "categories" => string.Join('/', CategoriesOf(document).Select(category => category.ToLowerInvariant()).Distinct()),
            "year" => DateOf(document, "yyyy"),
            "short_year" => DateOf(document, "yy"),
            "month" => DateOf(document, "MM"),
            "i_month" => DateOf(document, "%M"),
            "day" => DateOf(document, "dd"),
            "i_day" => DateOf(document, "%d"),
            _ => null,
        };

    private string TitleOf(Document document) => ValuesOf(document, "slug").FirstOrDefault() ?? DatedName().Replace(document.Stem, "");

    // The folders above "_posts" are categories too. One text may name several, as in "categories: oak elm".
    private IEnumerable<string> CategoriesOf(Document document)
    {
        var folders = document.Name.Split('/').TakeWhile(name => !name.StartsWith('_'));
        var listed = ValuesOf(document, "categories").ToList();
        IEnumerable<string> named = listed is [var only] ? only.Split(' ') : listed;
        return folders.Concat(ValuesOf(document, "category")).Concat(named);
    }

    private string? DateOf(Document document, string format)
    {
        var written = ValuesOf(document, "date").FirstOrDefault() ?? DatedName().Match(document.Stem).Value.TrimEnd('-');
        var date = Date().Match(written);

        // The day of a moment depends on the time zone of the build.
        var mayShift = date.Groups["time"].Success && HasTimeZone;
        if (mayShift || !DateOnly.TryParseExact(date.Groups["day"].Value, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
        {
            return null;
        }

        return day.ToString(format, CultureInfo.InvariantCulture);
    }

    private IEnumerable<string> ValuesOf(Document document, string key)
    {
        var own = document.Tree.FrontMatterOf(document.Page, key);
        if (own.Any())
        {
            return own;
        }

        var type = document.Collection ?? "pages";
        return Defaults.LastOrDefault(scope => scope.Values.Contains(key) && scope.Applies(document.Name, type))?.Values[key] ?? [];
    }

    [GeneratedRegex(":([a-z]+(?:_[a-z]+)*)")]
    private static partial Regex Placeholder();

    [GeneratedRegex("/{2,}")]
    private static partial Regex Slashes();

    [GeneratedRegex(@"^\d{2,4}-\d{1,2}-\d{1,2}-")]
    private static partial Regex DatedName();

    [GeneratedRegex(@"^(?<day>\d{4}-\d{1,2}-\d{1,2})(?<time>[ T][\d:.]+ ?(?:Z|UTC|\+00:?00)?)?$")]
    private static partial Regex Date();

    [GeneratedRegex(@"[^\p{M}\p{L}\p{Nd}]+")]
    private static partial Regex NotInSlug();

    [GeneratedRegex(@"[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+")]
    private static partial Regex NotInTitle();

    private sealed record Document(string Page, string Name, string? Collection, IPageTree Tree)
    {
        public string Stem => Path.GetFileNameWithoutExtension(Page);
    }
}
