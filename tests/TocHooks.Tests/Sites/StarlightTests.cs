namespace TocHooks.Tests.Sites;

[Trait("Kind", Programs.EndToEnd)]
public sealed class StarlightTests : SmallSiteTest
{
    [Theory]
    [InlineData("#_top", 0)]
    [InlineData("/oak/#_top", 0)]
    [InlineData("/oak/#_bottom", 1)]
    public void Every_page_has_an_id_for_its_title(string url, int exit)
    {
        Box.Write("astro.config.mjs", "export default { integrations: [starlight({})] };\n");
        WritePages("src/content/docs/oak.md");
        Box.Write("src/content/docs/a.md", $"[a]({url})\n");

        Box.Tool().Exits(exit);
    }
}
