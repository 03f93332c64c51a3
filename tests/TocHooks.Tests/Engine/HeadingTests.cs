using System.Text.Json;

namespace TocHooks.Tests.Engine;

public sealed class HeadingTests
{
    private static readonly Dictionary<string, JsonElement> Cases = JsonSerializer
        .Deserialize<JsonElement[]>(Repo.Read("tests/TocHooks.Tests/Engine/headings.json"))!
        .ToDictionary(item => item.GetProperty("name").GetString()!);

    public static TheoryData<string> CaseNames => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void A_new_list_renders_as_the_case_says(string name)
    {
        var afterFix = Toc.Fix(Cases[name].GetProperty("markdown").GetString()!);

        var expected = Cases[name]
            .GetProperty("entries")
            .EnumerateArray()
            .Select(entry => new PageEntry(entry[0].GetInt32(), entry[1].GetString()!, entry[2].GetString()!));
        Assert.Equal(expected, RenderedPage.ByMarkdig(afterFix).Entries);
        Docs.AssertFresh(afterFix);
    }

    [Theory]
    [InlineData("😄 - an emoji", "---an-emoji")]
    [InlineData("a ![b c](i.png) d", "a--d")]
    [InlineData("a\tb", "ab")]
    [InlineData("ΟΔΟΣ x² a\u00a0b", "οδοσ-x-ab")]
    [InlineData("a\u200db Ⓐ Ⅳ", "a\u200db-ⓐ-ⅳ")]
    [InlineData("The <script> tag", "the-script-tag")]
    [InlineData("~~old~~ ~~~new~~~", "old-new")]
    [InlineData("https://a.example/_b_/c", "httpsaexample_b_c")]
    [InlineData("\\[ https://a.example/_b_/c&gt;", "-httpsaexample_b_c")]
    [InlineData("Oakhttps://a.example/_b_/c", "oakhttpsaexamplebc")]
    [InlineData("_em_🌲", "_em_")]
    [InlineData("~~a~~__b__", "a__b__")]
    [InlineData("T {#id}", "t-id")]
    public void GitHub_fragments(string heading, string fragment) => Assert.Equal(fragment, Toc.Slugify(heading));

    [Fact]
    public void A_raw_heading_after_a_long_comment_has_its_own_line() =>
        Assert.Equal(5, Toc.Generate("<!--\na\nb\nc\n--><h2>Oak</h2>\n").Headings[0].Line);

    [Theory]
    [InlineData("[r#]: u\n")]
    [InlineData("[r#]:\n  u\n  'title'\n")]
    public void Every_one_of_a_long_run_of_link_definitions_counts(string definition)
    {
        var numbers = Enumerable.Range(0, 200).Select(number => $"{number}").ToList();

        var toc = Toc.Generate(
            string.Concat(numbers.Select(number => $"## [a][r{number}]\n"))
                + string.Concat(numbers.Select(number => definition.Replace("#", number)))
                + "[text]\n---\n"
        );

        Assert.Equal([.. numbers.Select(_ => "a"), "[text]"], toc.Headings.Select(heading => heading.Content));
    }
}
