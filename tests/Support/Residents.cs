using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.Json;

[assembly: AssemblyFixture(typeof(Residents))]

namespace TocHooks.Tests.Support;

/// <summary>Processes that run the command many times, since starting .NET is most of the work of a small run.</summary>
public sealed class Residents : IDisposable
{
    private static readonly byte[] Mark = Guid.NewGuid().ToByteArray();

    private readonly Sandbox box = new();
    private readonly ConcurrentStack<Process> idle = [];

    public Residents()
    {
        Current = this;
        box.Variables.Remove("DOTNET_TC_CallCounting");
    }

    /// <summary>The run's one instance, which xunit makes before any test.</summary>
    public static Residents Current { get; private set; } = null!;

    internal Ran Run(string folder, string gitConfig, string[] arguments)
    {
        var resident = idle.TryPop(out var known)
            ? known
            : box.Start("dotnet", Path.Join(AppContext.BaseDirectory, "TocHooks.Resident.dll"), Convert.ToHexString(Mark));
        resident.StandardInput.WriteLine(JsonSerializer.Serialize<string[]>([folder, gitConfig, .. arguments]));
        var (output, error) = (ReadRun(resident.StandardOutput.BaseStream), ReadRun(resident.StandardError.BaseStream));
        if (!Task.WaitAll([output, error], Sandbox.TimeLimit) || output.Result.Exit < 0)
        {
            resident.Kill(entireProcessTree: true);
            Assert.Fail($"The command hangs or has crashed:\n{Encoding.UTF8.GetString(error.Result.Bytes)}");
        }

        idle.Push(resident);
        return new Ran(output.Result.Exit, output.Result.Bytes, Encoding.UTF8.GetString(error.Result.Bytes));
    }

    public void Dispose()
    {
        foreach (var resident in idle)
        {
            resident.StandardInput.Close();
            resident.WaitForExit();
            resident.Dispose();
        }

        box.Dispose();
    }

    // On a thread of its own, since the tests block those of the pool.
    private static Task<(byte[] Bytes, int Exit)> ReadRun(Stream stream) =>
        Task.Factory.StartNew(() => ReadThroughMark(stream), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static (byte[] Bytes, int Exit) ReadThroughMark(Stream stream)
    {
        using var all = new MemoryStream();
        var chunk = new byte[16 * 1024];
        while (stream.Read(chunk) is > 0 and var read)
        {
            all.Write(chunk, 0, read);
            if (all.GetBuffer().AsSpan(0, (int)all.Length) is [.. var marked, var exit] && marked.EndsWith(Mark))
            {
                return (marked[..^Mark.Length].ToArray(), exit);
            }
        }

        return (all.ToArray(), -1);
    }
}
