namespace TocHooks.Options;

internal enum Scope
{
    Auto,
    After,
    All,
    Section,

    /// <summary>Only the headings that the list already has. Their entries are kept up to date, and none is added.</summary>
    Listed,
}

internal enum ListKind
{
    Bullets,
    Numbered,
    Ones,
}
