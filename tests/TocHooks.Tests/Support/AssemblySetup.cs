using System.Runtime.CompilerServices;
using Microsoft.Build.Locator;

[assembly: AssemblyFixture(typeof(Packages))]

namespace TocHooks.Tests.Support;

internal static class AssemblySetup
{
    // Before xunit reflects over any type that names MSBuild's.
    [ModuleInitializer]
    internal static void LoadTheSdksMSBuild() => MSBuildLocator.RegisterDefaults();
}
