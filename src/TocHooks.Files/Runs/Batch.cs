using System.Runtime.ExceptionServices;

namespace TocHooks.Files.Runs;

internal static class Batch
{
    // A thread costs about as much as a few files.
    private const int ItemsPerThread = 4;

    /// <summary>
    /// Does the work for each item on every core, and gives the results that are not null in the items' order. An
    /// exception ends the batch. Plain threads start sooner than the thread pool, which a short run feels.
    /// </summary>
    public static List<TResult> Run<TItem, TResult>(
        IReadOnlyList<TItem> items,
        Func<TItem, TResult?> work,
        CancellationToken cancellation = default
    )
        where TResult : class
    {
        var results = new TResult?[items.Count];
        var taken = -1;
        ExceptionDispatchInfo? failure = null;
        void Work()
        {
            while (!cancellation.IsCancellationRequested && failure is null)
            {
                var index = Interlocked.Increment(ref taken);
                if (index >= items.Count)
                {
                    return;
                }

                try
                {
                    results[index] = work(items[index]);
                }
                catch (Exception error)
                {
                    failure = ExceptionDispatchInfo.Capture(error);
                }
            }
        }

        var helpers = new List<Thread>();
        while (helpers.Count + 1 < Math.Min(Environment.ProcessorCount, items.Count / ItemsPerThread))
        {
            helpers.Add(new Thread(Work));
            helpers[^1].Start();
        }

        Work();
        helpers.ForEach(helper => helper.Join());
        failure?.Throw();
        return [.. results.OfType<TResult>()];
    }
}
