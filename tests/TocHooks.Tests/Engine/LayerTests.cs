using System.Text.RegularExpressions;
using ArchUnitNET.Loader;
using TocHooks.Files.Disk;

namespace TocHooks.Tests.Engine;

/// <summary>The engine's folders use each other in one direction, the one that the manual gives.</summary>
public sealed partial class LayerTests
{
    private const string Source = "src/TocHooks";

    private static readonly List<string> Layers =
    [
        .. LayerRow()
            .Matches(Repo.Read("docs/architecture.md").Split("## Layers")[1].Split("\n## ")[0])
            .Select(row => row.Groups[1].Value),
    ];

    private static readonly string[] Sources =
    [
        .. Directory
            .GetFiles(Repo.PathOf(Source), "*.cs", SearchOption.AllDirectories)
            .Select(file => Paths.Relative(Repo.PathOf(Source), file))
            .Where(file => file.Split('/')[0] is not ("bin" or "obj")),
    ];

    private static readonly ArchUnitNET.Domain.Architecture Compiled = new ArchLoader()
        .LoadAssembly(typeof(Toc).Assembly)
        .Build();

    [Fact]
    public void Every_folder_is_a_layer_and_names_its_namespace()
    {
        Assert.Equal(Layers.Order(), Sources.Select(FolderOf).Distinct().Order());
        Assert.All(Sources, file =>
        {
            var text = Repo.Read($"{Source}/{file}");
            var name = text.Contains("\npublic ") ? "TocHooks" : "TocHooks." + FolderOf(file).Replace('/', '.');
            Assert.Contains($"namespace {name};", text);
        });
    }

    [Fact]
    public void No_layer_uses_one_above_it()
    {
        var uses = Compiled
            .Types.SelectMany(type => type.Dependencies, (type, use) => (From: type, To: use.Target))
            .Where(use => LayerOf(use.From) >= 0 && LayerOf(use.To) >= 0)
            .ToList();

        Assert.Contains(uses, use => LayerOf(use.To) < LayerOf(use.From));
        Assert.Empty(
            uses.Where(use => LayerOf(use.To) > LayerOf(use.From))
                .Select(use => $"{use.From.FullName} uses {use.To.FullName}")
                .Distinct()
        );
    }

    // The compiler copies a constant into its user, where only the using line still tells.
    [Fact]
    public void No_file_imports_a_layer_above_it() =>
        Assert.All(Sources, file =>
            Assert.DoesNotContain(Layers[(Layers.IndexOf(FolderOf(file)) + 1)..], above =>
                Repo.Read($"{Source}/{file}").Contains($"using TocHooks.{above.Replace('/', '.')};")
            )
        );

    [Fact]
    public void The_engine_touches_no_file_and_needs_only_Markdig()
    {
        string[] outside = ["File", "FileInfo", "FileStream", "Directory", "DirectoryInfo", "RandomAccess", "Console", "Process"];

        Assert.DoesNotContain(Compiled.ReferencedTypes, type => outside.Contains(type.Name));
        Assert.Equal(
            ["Markdig"],
            typeof(Toc)
                .Assembly.GetReferencedAssemblies()
                .Select(assembly => assembly.Name!)
                .Where(name => !name.StartsWith("System", StringComparison.Ordinal))
        );
    }

    private static string FolderOf(string file) => file[..Math.Max(0, file.LastIndexOf('/'))];

    // A public type keeps the namespace that it was released in, so its file tells its layer.
    private static int LayerOf(ArchUnitNET.Domain.IType type)
    {
        var space = type.Namespace?.FullName;
        if (space != "TocHooks")
        {
            return Layers.FindIndex(layer => space == "TocHooks." + layer.Replace('/', '.'));
        }

        var name = type.FullName.Split('.', '+')[1];
        return Layers.IndexOf(FolderOf(Sources.Single(file => file.EndsWith($"/{name}.cs", StringComparison.Ordinal))));
    }

    [GeneratedRegex(@"^\| `([\w/]+)` \|", RegexOptions.Multiline)]
    private static partial Regex LayerRow();
}
