using System.Runtime.CompilerServices;
using Microsoft.Build.Locator;
using Xunit.v3;

[assembly: AssemblyFixture(typeof(Packages))]
[assembly: TestCollectionOrderer(typeof(LongestFirst))]
// Tests wait for the pack, a browser or a watcher, and the cores should not.
[assembly: Parallelization(MaxThreads = 4)]

namespace TocHooks.IntegrationTests.Support;

internal static class AssemblySetup
{
    /// <summary>The packed tool is precompiled. A debug build would spend most of each test in the JIT.</summary>
    public static string Tool => Packages.Current.Tool;

    // This must run before xunit reflects over any type that names MSBuild's.
    [ModuleInitializer]
    internal static void LoadTheSdksMSBuild() => MSBuildLocator.RegisterDefaults();
}
