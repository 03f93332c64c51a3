using System.Text.Json;

namespace TocHooks.Tests.Command;

/// <summary>Small inputs that a release got wrong, with the right results (model-labelled), run through the command.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class ReportedFaultTests : SandboxTest
{
    private static readonly Dictionary<string, Fault> Faults = JsonSerializer
        .Deserialize<Fault[]>(Repo.Read("tests/TocHooks.Tests/Command/faults.json"), JsonSerializerOptions.Web)!
        .ToDictionary(fault => fault.Name);

    public static TheoryData<string> Names => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Is_fixed(string name)
    {
        var fault = Faults[name];
        Box.Git("init");
        Box.Write(fault.File, fault.Input);
        foreach (var (path, text) in fault.Files ?? [])
        {
            Box.Write(path, text);
        }

        var output = Box.Tool([.. fault.Args, fault.File]).Exits(fault.Exit).All;

        var now = Box.Read(fault.File);
        Assert.Equal(fault.Same ? fault.Input : now, now);
        Assert.All(fault.Says ?? [], words => Assert.Contains(words, output, StringComparison.OrdinalIgnoreCase));
        Assert.All(fault.Has ?? [], text => Assert.True(now.Split(text).Length == 2, $"Expected \"{text}\" once in:\n{now}"));
        Assert.All(fault.Lacks ?? [], text => Assert.DoesNotContain(text, now));
        if (fault.Fresh is { } flags)
        {
            Box.Tool([.. flags, fault.File]).Exits(0);
        }
    }

    private sealed record Fault(
        string Name,
        string Topic,
        string[] Args,
        int Exit,
        string Input,
        string File = "a.md",
        Dictionary<string, string>? Files = null,
        bool Same = false,
        string[]? Says = null,
        string[]? Has = null,
        string[]? Lacks = null,
        string[]? Fresh = null
    );
}
