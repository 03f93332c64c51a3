namespace TocHooks.IntegrationTests.Build;

public sealed class ActionSeverityTests : SandboxTest
{
    [Theory]
    [InlineData("error", 1, "::error file=a.md,line=1,col=5,title=TOC010")]
    [InlineData("warning", 0, "::warning file=a.md,line=1,col=5,title=TOC010")]
    [InlineData("none", 0, null)]
    public void The_severity_of_a_code_decides_its_annotation_and_whether_the_job_fails(string severity, int exit, string? annotation)
    {
        Programs.RequireUnix();
        Box.Write(".editorconfig", $"[*.md]\ndotnet_diagnostic.TOC010.severity = {severity}\n");
        Box.Write("a.md", "[x](gone.md)\n");

        var lines = ActionStep.Run(Box, new() { ["inputs.args"] = "--check-links" }).Exits(exit).Output.Split('\n');

        Assert.Equal(annotation, lines.SingleOrDefault(line => line.StartsWith("::", StringComparison.Ordinal))?.Split("::TOC")[0]);
    }
}
