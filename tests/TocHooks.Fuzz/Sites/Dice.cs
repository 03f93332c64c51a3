namespace TocHooks.Fuzz.Sites;

/// <summary>All the choices of one seed.</summary>
internal sealed class Dice(int seed)
{
    private readonly Random random = new(seed);
    private readonly HashSet<string> words = [];

    public int Between(int least, int most) => random.Next(least, most + 1);

    public bool OneIn(int count) => random.Next(count) == 0;

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    /// <summary>A word of six letters that this seed has not used yet.</summary>
    public string Word()
    {
        while (true)
        {
            var word = Syllable() + Syllable() + Syllable();
            if (words.Add(word))
            {
                return word;
            }
        }
    }

    public string CapitalizedWord()
    {
        var word = Word();
        return char.ToUpperInvariant(word[0]) + word[1..];
    }

    public string FileName() => Pick(Word(), Word(), $"{Word()}-{Word()}", CapitalizedWord());

    /// <summary>Builders disagree on the anchor of a heading with an ampersand.</summary>
    public string Heading() => CapitalizedWord() + Pick(" ", " ", " & ") + Word();

    public string Paragraph() => string.Concat(Enumerable.Range(0, 3).Select(_ => Sentence())) + "\n";

    private string Sentence() => $"{CapitalizedWord()} {string.Join(' ', Enumerable.Range(0, 7).Select(_ => Word()))}.\n";

    private string Syllable() => $"{"bdfgklmnprstvz"[random.Next(14)]}{"aeiou"[random.Next(5)]}";
}
