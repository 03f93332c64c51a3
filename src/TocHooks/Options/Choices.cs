namespace TocHooks.Options;

internal enum Scope
{
    Auto,
    After,
    All,
    Section,
}

internal enum ListKind
{
    Bullets,
    Numbered,
    Ones,
}
