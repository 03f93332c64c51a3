using TocHooks.Tests.Build;
using TocHooks.Tests.Engine;
using TocHooks.Tests.Git;
using TocHooks.Tests.SharedData;
using TocHooks.Tests.Web;
using Xunit.Sdk;
using Xunit.v3;

namespace TocHooks.Tests.Support;

/// <summary>Starts the long classes early, so that none of them is left to run alone at the end.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly Type[] Longest =
    [
        typeof(ConsumerTests),
        typeof(PageTests),
        typeof(ActionTests),
        typeof(PreCommitTests),
        typeof(PropertyTests),
        typeof(LinkCorpusTests),
    ];

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection => [.. testCollections.OrderBy(collection => Rank(collection.TestCollectionDisplayName))];

    private static int Rank(string name) =>
        Array.FindIndex(Longest, type => name.Contains(type.FullName!, StringComparison.Ordinal)) is >= 0 and var place
            ? place
            : Longest.Length;
}
