using TocHooks.IntegrationTests.Build;
using TocHooks.IntegrationTests.Engine;
using TocHooks.IntegrationTests.Git;
using TocHooks.IntegrationTests.SharedData;
using TocHooks.IntegrationTests.Web;
using Xunit.Sdk;
using Xunit.v3;

namespace TocHooks.IntegrationTests.Support;

/// <summary>Starts the long classes early, so that none of them is left to run alone at the end.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly Type[] Longest =
    [
        typeof(ConsumerTests),
        typeof(PageTests),
        typeof(ActionTests),
        typeof(PreCommitTests),
        typeof(FuzzerTests),
        typeof(LinkCorpusTests),
    ];

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection => [.. testCollections.OrderBy(collection => Rank(collection.TestCollectionDisplayName))];

    private static int Rank(string name)
    {
        var place = Array.FindIndex(Longest, type => name.Contains(type.FullName!, StringComparison.Ordinal));
        return place >= 0 ? place : Longest.Length;
    }
}
