namespace TocHooks.Files.Disk;

/// <summary>A problem that is no single file's, in words for the user. It ends the run.</summary>
internal class RunException(string message) : Exception(message);
