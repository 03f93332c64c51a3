using TocHooks.Documents;
using TocHooks.Findings;
using TocHooks.Links;

namespace TocHooks.Guarding;

/// <summary>What the guard says of a new text.</summary>
/// <param name="Objection">What it would do that no write may; null if it may be written.</param>
/// <param name="Dropped">The author's sentences that it lacks, each of which the output quotes.</param>
internal sealed record GuardResult(string? Objection, List<string> Dropped);

/// <summary>The one check that every new text passes. It sees the old document, the new one and the output, and not how they were made.</summary>
internal static class WriteGuard
{
    public static GuardResult Review(Document before, Document after, TreeContext? tree, IEnumerable<string> output)
    {
        try
        {
            var now = new Partition(after, tree);
            var (old, superseded) = Counterpart.Of(before, now);
            if (old.Parts.Count != now.Parts.Count)
            {
                return new GuardResult("change the text outside the markers", []);
            }

            var sentences = new SentenceRule(output, superseded);
            var pairs = old.Parts.Zip(now.Parts, (was, part) => (Old: was, New: part)).ToList();
            var objection = pairs
                .Where(pair => pair.Old.Text != pair.New.Text)
                .Select(pair =>
                    UrlRules.Objection(pair.Old, pair.New, words => !old.IsAdopted && sentences.Allows(words))
                    ?? EntryRule.Objection(pair.Old, pair.New, now)
                    ?? sentences.Objection(pair.Old, pair.New)
                )
                .FirstOrDefault(found => found is not null);
            var outside = pairs.FindAll(pair => !pair.Old.IsToc);
            if (objection is null && outside.Exists(pair => pair.Old.Text != pair.New.Text))
            {
                objection = outside
                    .Select(pair => UrlRules.ToUntouched(pair.Old, pair.New))
                    .FirstOrDefault(found => found is not null);
            }

            return new GuardResult(objection, sentences.Dropped);
        }
        catch (FindingException error) when (error.Finding.Code == Codes.Markers)
        {
            return new GuardResult("put the markers round whole sections", []);
        }
    }
}
