using TocHooks.Files.Runs;

namespace TocHooks.Cli;

internal static class ExitCode
{
    public const int Fresh = 0;
    public const int Stale = 1;
    public const int Fault = 2;

    public static int Of(RunResult result)
    {
        if (result.HasFault)
        {
            return Fault;
        }

        return result.HasErrors ? Stale : Fresh;
    }
}
