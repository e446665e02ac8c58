using PuppeteerSharp;

namespace Eas.Cli.Tests;

/// <summary>The Chromium on the PATH. Without one a test skips, or with CI=true fails.</summary>
internal static class Chromium
{
    public const int PatienceMs = 120_000;

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    // With these it asks no outside host.
    private static readonly string[] Offline =
        ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

    public static Task<IBrowser> LaunchAsync()
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string? path = Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        Skip.If(path is null && Environment.GetEnvironmentVariable("CI") != "true", "Chromium is not on the PATH.");
        Assert.True(path is not null, "CI must have Chromium on the PATH.");

        // Chromium's sandbox does not start as root, which is how containers run tests. It opens only our own page.
        string[] args = Environment.IsPrivilegedProcess ? [.. Offline, "--no-sandbox"] : Offline;
        return Puppeteer.LaunchAsync(new LaunchOptions { ExecutablePath = path, Args = args, Timeout = PatienceMs });
    }

    public static Task<string> TextAsync(this IPage page, string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).textContent", selector);

    public static Task<string[]> TextsAsync(this IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(each => each.textContent)", selector);

    public static Task CameAsync(this CancellationToken stop) =>
        Assert.ThrowsAsync<TaskCanceledException>(() => Task.Delay(PatienceMs, stop));

    public static Task ShowsAsync(this IPage page, string selector, string text) => page.WaitForFunctionAsync(
        "(selector, text) => document.querySelector(selector)?.textContent.includes(text)",
        new WaitForFunctionOptions { Timeout = PatienceMs, PollingInterval = 50 }, selector, text);
}
