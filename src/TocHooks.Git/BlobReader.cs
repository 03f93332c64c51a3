using System.Diagnostics;
using System.Globalization;
using System.Text;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Git;

/// <summary>Reads any number of blobs through one <c>git cat-file</c>. It is not thread-safe.</summary>
internal sealed class BlobReader(GitCommand git) : IDisposable
{
    private Process? process;

    /// <summary>Null if git does not have the blob.</summary>
    public FileContent? Read(string blob)
    {
        process ??= git.Keep("cat-file", "--batch");
        process.StandardInput.BaseStream.Write(Encoding.ASCII.GetBytes(blob + "\n"));
        process.StandardInput.BaseStream.Flush();
        var output = process.StandardOutput.BaseStream;
        var header = ReadLine(output).Split(' ');
        if (header is [.., "missing"])
        {
            return null;
        }

        // After an answer that is not read to its end, the next question needs a new process.
        if (header is not [_, "blob", var digits])
        {
            Dispose();
            return null;
        }

        var size = long.Parse(digits, CultureInfo.InvariantCulture);
        if (size > Limits.FileBytes)
        {
            Dispose();
            throw Limits.FileTooLarge();
        }

        // A line feed follows the content.
        var bytes = new byte[size + 1];
        output.ReadExactly(bytes);
        return FileContent.Read(new MemoryStream(bytes, 0, (int)size));
    }

    public void Dispose()
    {
        process?.StandardInput.Dispose();
        process?.StandardOutput.Dispose();
        process?.Dispose();
        process = null;
    }

    private static string ReadLine(Stream output)
    {
        var line = new StringBuilder();
        for (var next = output.ReadByte(); next is not ('\n' or -1); next = output.ReadByte())
        {
            line.Append((char)next);
        }

        return line.ToString();
    }
}
