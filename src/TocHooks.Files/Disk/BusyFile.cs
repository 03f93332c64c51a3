namespace TocHooks.Files.Disk;

/// <summary>On Windows, a file that another process has open cannot be replaced or sometimes opened, most often for a moment.</summary>
internal static class BusyFile
{
    private const int MostMilliseconds = 5000;
    private const int LongestPause = 100;
    private const int SharingViolation = 32;
    private const int LockViolation = 33;

    public static T Retry<T>(Func<T> work)
    {
        var deadline = Environment.TickCount64 + MostMilliseconds;
        for (var pause = 2; ; pause = Math.Min(2 * pause, LongestPause))
        {
            try
            {
                return work();
            }
            catch (Exception error) when (IsBusy(error) && Environment.TickCount64 < deadline)
            {
                // Two runs that pause alike would meet again.
                Thread.Sleep(pause + Random.Shared.Next(pause));
            }
        }
    }

    public static void Retry(Action work) =>
        Retry(() =>
        {
            work();
            return true;
        });

    // A rename over an open file is refused as if the right to write were lacking.
    private static bool IsBusy(Exception error) =>
        OperatingSystem.IsWindows()
        && (
            error is UnauthorizedAccessException
            || (error is IOException && (error.HResult & 0xFFFF) is SharingViolation or LockViolation)
        );
}
