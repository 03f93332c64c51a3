namespace TocHooks.Options;

internal enum Scope
{
    Auto,
    After,
    All,
    Section,

    /// <summary>What the list has, which is kept true and never added to.</summary>
    Listed,
}

internal enum ListKind
{
    Bullets,
    Numbered,
    Ones,
}
