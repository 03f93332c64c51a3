using System.Runtime.InteropServices;

namespace TocHooks.Files.Writing;

/// <summary>Keeps a file its owner's when root fixes it, as in a container. .NET has no call for this.</summary>
internal static unsafe partial class UnixOwner
{
    private const int CurrentFolder = -100;
    private const uint OwnerAndGroup = 0x8 | 0x10;
    private const uint Unchanged = uint.MaxValue;

    /// <summary>Does what the user is allowed to: the owner and group, or else the group alone.</summary>
    public static void Copy(string from, string to)
    {
        try
        {
            // Unlike stat, statx has one layout on every architecture: 256 bytes, with the owner at 20 and the group at 24.
            var status = stackalloc uint[64];
            if (!OperatingSystem.IsLinux() || Statx(CurrentFolder, from, 0, OwnerAndGroup, status) != 0)
            {
                return;
            }

            if (Chown(to, status[5], status[6]) != 0)
            {
                _ = Chown(to, Unchanged, status[6]);
            }
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException)
        {
            // An old C library: the file becomes the writer's.
        }
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint mask, uint* status);

    [LibraryImport("libc", EntryPoint = "lchown", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Chown(string path, uint owner, uint group);
}
