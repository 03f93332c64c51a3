using System.Globalization;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace TocHooks.MSBuild;

internal static class TaskItems
{
    // An item's name is MSBuild syntax, in which these characters would act.
    private const string Special = "%*?@$();'";

    public static ITaskItem Of(string path) => new TaskItem(string.Concat(path.Select(Escape)));

    private static string Escape(char c) =>
        Special.Contains(c) ? "%" + ((int)c).ToString("x2", CultureInfo.InvariantCulture) : c.ToString();
}
