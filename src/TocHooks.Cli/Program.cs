using System.Runtime.InteropServices;
using TocHooks.Cli.Arguments;
using TocHooks.Cli.Commands;
using TocHooks.Cli.Output;
using TocHooks.Files.Disk;
using TocHooks.Findings;
using TocHooks.Git;

namespace TocHooks.Cli;

internal static class Program
{
    private const PosixSignal FileSizeLimitPassed = (PosixSignal)25;

    private static int Main(string[] args)
    {
        try
        {
            if (new CommandLine().Parse(args) is not { } request)
            {
                return ExitCode.Fresh;
            }

            // By default the signal kills the process. Ignored, it makes one write fail, and the run goes on.
            using var survival =
                request.Writes && !OperatingSystem.IsWindows()
                    ? PosixSignalRegistration.Create(FileSizeLimitPassed, signal => signal.Cancel = true)
                    : null;
            return request.Verb switch
            {
                Verb.Print => PrintCommand.Run(request),
                Verb.Explain => ExplainCommand.Run(request),
                Verb.Install or Verb.Uninstall => HookCommand.Run(request),
                _ => request.Watch ? WatchCommand.Run(request) : CheckCommand.Run(request),
            };
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    private static int Fail(Exception error)
    {
        var message = error switch
        {
            FindingException known => $"error {known.Finding.Code}: {known.Message}",
            UsageException => $"error: {error.Message}\nSee tochooks --help.",
            GitException => $"error: {error.Message}",
            _ when FileErrors.IsExpected(error) => $"error {Codes.File}: {Printable.Escape(error.Message)}",
            _ => $"error: a bug in TocHooks ended the run: {error.GetType().Name}: {Printable.Escape(error.Message)}",
        };
        try
        {
            Channel.Error.Write($"tochooks: {message}\n");
        }
        catch (IOException)
        {
            // Only the exit code is left to tell.
        }

        return ExitCode.Fault;
    }
}
