namespace TocHooks.Trees;

internal static class FileNames
{
    /// <summary>Where Obsidian puts deleted notes.</summary>
    public const string Trash = ".trash";

    public static bool IsMarkdown(ReadOnlySpan<char> path) =>
        path.EndsWith(".md", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".markdown", StringComparison.OrdinalIgnoreCase)
        || IsMdx(path);

    public static bool IsMdx(ReadOnlySpan<char> path) => path.EndsWith(".mdx", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a name is that of a well-known format which a marker would corrupt, or of a template for one.</summary>
    public static bool IsOtherFormat(string name)
    {
        const string Templates = " .in .j2 .jinja .jinja2 .tmpl .tpl .template .erb .liquid .mustache .hbs .ejs .njk ";
        const string Others =
            " .ipynb .json .jsonc .json5 .yaml .yml .toml .ini .cfg .conf .xml .svg .html .htm .xhtml .csv .tsv .lock .rst .adoc .asciidoc .org .tex .rtf .pod"
            + " .py .pyi .js .mjs .cjs .jsx .ts .tsx .vue .svelte .astro .css .scss .cs .csx .fs .fsx .vb .razor .cshtml .csproj .fsproj .props .targets .sln"
            + " .c .h .cc .cpp .hpp .m .swift .java .kt .scala .go .rs .rb .php .pl .lua .r .jl .dart .ex .exs .hs .sql .tf .proto .mk .cmake .gradle"
            + " .sh .bash .zsh .ps1 .psm1 .bat .cmd .patch .diff .pdf .doc .docx .odt .xlsx .pptx .png .jpg .jpeg .gif .webp .zip .gz .tar .exe .dll ";
        var extension = $" {Path.GetExtension(name)} ";
        if (Templates.Contains(extension, StringComparison.OrdinalIgnoreCase))
        {
            return IsOtherFormat(Path.GetFileNameWithoutExtension(name));
        }

        return Others.Contains(extension, StringComparison.OrdinalIgnoreCase);
    }

    public static bool IsPicture(string path) =>
        Path.GetExtension(path).ToLowerInvariant()
            is ".png"
                or ".jpg"
                or ".jpeg"
                or ".gif"
                or ".svg"
                or ".webp"
                or ".avif"
                or ".bmp"
                or ".ico";

    /// <summary>Whether a name is one that a site's navigation may have. MkDocs can inherit its <c>nav</c> from any YAML file.</summary>
    public static bool MayBeNavigation(string name) =>
        name.EndsWith(".yml", StringComparison.OrdinalIgnoreCase) || name.EndsWith(".yaml", StringComparison.Ordinal);

    public static bool IsSkippedFolder(ReadOnlySpan<char> name) => name is ".git" or ".vs" or ".obsidian" or Trash or "node_modules";

    /// <summary>Whether a name is that of the page that a forge shows for its folder.</summary>
    public static bool IsReadme(ReadOnlySpan<char> name) =>
        name.StartsWith("readme", StringComparison.OrdinalIgnoreCase) && name[6..] is [] or ['.', ..] && name.Count('.') <= 1;
}
