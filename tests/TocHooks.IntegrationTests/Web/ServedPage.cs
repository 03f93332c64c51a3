using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Microsoft.Playwright;

namespace TocHooks.IntegrationTests.Web;

/// <summary>The published page, served below a path by a server that knows nothing of it, and a Chromium to open it in.</summary>
public sealed class ServedPage : IAsyncDisposable
{
    private const string BasePath = "/some/path/";
    private const int TimeLimitMilliseconds = 120_000;

    private readonly Sandbox box = new();
    private readonly HttpListener server = new();
    private readonly Lazy<Task<IBrowser>> browser;
    private IPlaywright? playwright;

    public ServedPage() => browser = new(StartAsync);

    public string Address { get; private set; } = "";

    public string Folder => box.PathOf("site/wwwroot");

    /// <summary>The path of every request that the server has had.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    public async Task<IPage> OpenAsync(int width = 1280)
    {
        Programs.Require("chromium");
        var page = await (await browser.Value).NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = 900 },
                Permissions = ["clipboard-read", "clipboard-write"],
            }
        );

        // The other tests' builds can hold the browser up for longer than Playwright's few seconds.
        Assertions.SetDefaultExpectTimeout(TimeLimitMilliseconds);
        page.SetDefaultTimeout(TimeLimitMilliseconds);
        await page.GotoAsync(Address);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await browser.Value).DisposeAsync();
        }

        playwright?.Dispose();
        server.Close();
        box.Dispose();
    }

    private async Task<IBrowser> StartAsync()
    {
        box.Dotnet(
                "publish",
                Repo.PathOf("src/TocHooks.Web"),
                "-c",
                "Release",
                "-o",
                "site",
                "--artifacts-path",
                box.PathOf("build"),
                "-p:RunAnalyzers=false"
            )
            .Exits(0);
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Address = $"http://{probe.LocalEndpoint}{BasePath}";
        }

        server.Prefixes.Add(Address[..^(BasePath.Length - 1)]);
        server.Start();
        _ = Task.Run(ServeAsync);
        playwright = await Playwright.CreateAsync();
        return await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Programs.Require("chromium") });
    }

    private async Task ServeAsync()
    {
        while (server.IsListening)
        {
            var context = await server.GetContextAsync();
            var path = context.Request.Url!.AbsolutePath;
            Requests.Enqueue(path);
            var file = path.StartsWith(BasePath, StringComparison.Ordinal)
                ? Path.Join(Folder, path == BasePath ? "index.html" : path[BasePath.Length..])
                : "";
            context.Response.StatusCode = File.Exists(file) ? 200 : 404;
            context.Response.ContentType = Path.GetExtension(file) switch
            {
                ".html" => "text/html",
                ".js" => "text/javascript",
                ".css" => "text/css",
                _ => "application/octet-stream",
            };
            context.Response.Close(File.Exists(file) ? await File.ReadAllBytesAsync(file) : [], willBlock: false);
        }
    }
}
