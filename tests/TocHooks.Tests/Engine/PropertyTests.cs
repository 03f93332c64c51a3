using TocHooks.Checking;
using TocHooks.Documents;
using TocHooks.Fuzz;
using TocHooks.Parsing;
using TocHooks.Tocs.Differences;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tests.Engine;

public sealed class PropertyTests
{
    private static IEnumerable<int> Seeds(int count) => Enumerable.Range(1, count);

    [Fact]
    public void A_fix_passes_the_check_is_stable_and_changes_only_the_list() => Assert.All(Seeds(1500), seed =>
        {
            var generator = new DocumentGenerator(seed);
            var ending = generator.Pick(["\n", "\n", "\r\n", "\r"]);
            var before = generator.Next().Replace("\n", ending);
            var options = new TocOptions().With(generator.Pick(DocumentGenerator.Styles));

            var after = Toc.Fix(before, options);

            Docs.AssertFresh(after, options);
            Assert.Same(after, Toc.Fix(after, options));
            Assert.Equal(
                before[..before.IndexOf(DocumentGenerator.Start, StringComparison.Ordinal)],
                after[..after.IndexOf(DocumentGenerator.Start, StringComparison.Ordinal)]
            );
            Assert.Equal(
                before[before.IndexOf(DocumentGenerator.End, StringComparison.Ordinal)..],
                after[after.IndexOf(DocumentGenerator.End, StringComparison.Ordinal)..]
            );
            Assert.Equal(NotEntries(before, ending), NotEntries(after, ending));
        });

    [Fact]
    public void An_index_follows_random_changes_to_its_pages() =>
        Assert.All(Seeds(300), seed => Assert.Equal(Outcome.Fixed, PagePromises.Verify(seed)));

    [Fact]
    public void The_short_cuts_for_plain_text_agree_with_Markdig()
    {
        var inlines = InlineReader.Detached(Dialect.GitHub);
        var taken = 0;
        foreach (var generator in Seeds(4000).Select(seed => new DocumentGenerator(seed)))
        {
            string Word() =>
                string.Concat(
                    Seeds(generator.Pick([1, 2, 4]))
                        .Select(_ =>
                            generator.Pick([
                                "a",
                                "é",
                                "1",
                                " ",
                                "-",
                                "_",
                                "%",
                                "!",
                                "(",
                                ")",
                                "^",
                                "#",
                                ":",
                                "http://",
                                "www.",
                                "\"",
                                ">",
                                "|",
                                "*",
                                "]",
                            ])
                        )
                );
            var (heading, entry) = (Word().Trim(), $"[{Word()}](#{Word()})");

            Assert.Equal(Piece.Visible(inlines.Flatten(inlines.Parse(heading, 0))), Piece.Visible(inlines.Read(heading, 0)));
            if (EntryReader.ReadPlainLink(entry) is { } quick)
            {
                var full = new EntryReader(inlines).Parse(entry, 0);
                Assert.Equal(
                    (full.Form, full.VisibleLabel, full.Url, entry[full.LabelSource], entry[full.UrlSource]),
                    (quick.Form, quick.VisibleLabel, quick.Url, entry[quick.LabelSource], entry[quick.UrlSource])
                );
                taken++;
            }
        }

        Assert.True(taken > 100, "The short cut is hardly ever taken.");
    }

    [Fact]
    public void A_list_that_the_short_cut_passes_is_fresh()
    {
        var taken = 0;
        foreach (var generator in Seeds(3000).Select(seed => new DocumentGenerator(seed)))
        {
            var options = new TocOptions().With(generator.Pick(["", "", "max-level=3", "min-level=3", "omit=Elm", "skip-first-h1"]));
            var text = generator.Next();
            var (above, below) = (text.Split(DocumentGenerator.Start)[0], text.Split(DocumentGenerator.End)[1]);
            var list = Toc.Generate($"{above}{DocumentGenerator.Start}\n{DocumentGenerator.End}{below}", options).Markdown;
            var slip = generator.Pick(["", "", "", " ", "  ", "`", "<", "\\", "*", "x", "\n", "]", "<a href=\"#x\">", "- [Oak](#oak)\n"]);
            list = list.Insert(generator.Pick([.. Enumerable.Range(0, list.Length + 1)]), slip);
            text = $"{above}{DocumentGenerator.Start}\n{list}\n{DocumentGenerator.End}{below}";

            if (new Document(text, options, detail: Detail.Links) is { ValidTocs: [var only] } document && ExactList.IsBetween(only, document))
            {
                Assert.True(TocCheck.Of(new Document(text, options, detail: Detail.Everything), tree: null).Result.Findings.Count == 0, text);
                taken++;
            }
        }

        Assert.True(taken > 150, $"The short cut was taken only {taken} times.");
    }

    private static IEnumerable<string> NotEntries(string text, string ending) =>
        text.Split(ending)
            .Where(line =>
                line.Length > 0 && !(line.Contains("](#") && line.TrimStart() is ['-' or '*' or '+' or (>= '0' and <= '9'), ..])
            );
}
