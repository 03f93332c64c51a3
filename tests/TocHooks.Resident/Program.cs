using System.Reflection;
using System.Text.Json;

// Runs the command's own Main once for each line of input: [folder, git's configuration file, arguments...].
// After a run, each output gets the mark that this program was started with, and a byte with the exit code.
var main = Assembly.Load("TocHooks.Cli").EntryPoint!.CreateDelegate<Func<string[], int>>();
var mark = Convert.FromHexString(args[0]);
Stream[] outputs = [Console.OpenStandardOutput(), Console.OpenStandardError()];
while (Console.ReadLine() is { } line)
{
    var request = JsonSerializer.Deserialize<string[]>(line)!;
    Environment.CurrentDirectory = request[0];
    Environment.SetEnvironmentVariable("GIT_CONFIG_GLOBAL", request[1]);
    var exit = (byte)main(request[2..]);

    // Windows cannot delete a folder that a process is in.
    Environment.CurrentDirectory = AppContext.BaseDirectory;
    Array.ForEach(outputs, output => output.Write([.. mark, exit]));
}
