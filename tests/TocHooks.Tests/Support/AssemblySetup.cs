using System.Runtime.CompilerServices;
using Microsoft.Build.Locator;
using Xunit.v3;

[assembly: AssemblyFixture(typeof(Packages))]
[assembly: AssemblyFixture(typeof(Residents))]
[assembly: TestCollectionOrderer(typeof(LongestFirst))]
// Tests wait for the pack, a browser or a watcher, and the cores should not.
[assembly: Parallelization(MaxThreads = 4)]

namespace TocHooks.Tests.Support;

internal static class AssemblySetup
{
    // Before xunit reflects over any type that names MSBuild's.
    [ModuleInitializer]
    internal static void LoadTheSdksMSBuild() => MSBuildLocator.RegisterDefaults();
}
