namespace TocHooks.Git;

/// <summary>A problem with the repository, in words for the user. It ends the run.</summary>
internal sealed class GitException(string message) : Exception(message);
