using System.Text.Json;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Renderers;

namespace TocHooks.IntegrationTests.SharedData;

public sealed class SluggerTests
{
    [Fact]
    public void The_fragments_recorded_from_GitHub_agree()
    {
        var fixtures = JsonSerializer.Deserialize<JsonElement[]>(
            File.ReadAllText(Repo.Shared("cases/github-slugger-fixtures.json"))
        )!;
        var registry = new SlugRegistry(Repeats.FirstFree);

        var differences = fixtures.Select(fixture =>
        {
            var (input, expected) = (fixture.GetProperty("input").GetString()!, fixture.GetProperty("expected").GetString()!);
            var slug = RendererTable.GitHub.Slug(new Heading(1, 0, input, [Piece.Plain(input)]));

            // GitHub has changed since the recording: it keeps joiners and newer characters, and knows no final sigma.
            var asRecorded = string.Concat(
                slug.EnumerateRunes().Where(rune => rune.Value is not (0x200C or 0x200D) && !UnicodeTables.IsNewerThan13(rune))
            );
            return registry.Claim(asRecorded).Replace('ς', 'σ') == expected.Replace('ς', 'σ')
                ? null
                : fixture.GetProperty("name").GetString();
        });

        Assert.Equal(78, fixtures.Length);
        Assert.Empty(differences.OfType<string>().ToList());
    }
}
