using PuppeteerSharp;

namespace Eas.Cli.Tests.Live;

/// <summary>One Chromium for a class of tests. Each test gets tabs of its own, and fails on an error in their scripts.</summary>
public sealed class SharedBrowser : IAsyncLifetime
{
    private readonly List<string> errors = [];
    private IBrowser? browser;

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => browser?.DisposeAsync().AsTask() ?? Task.CompletedTask;

    internal async Task<IPage> NewTabAsync()
    {
        browser ??= await Chromium.LaunchAsync();
        IPage tab = await browser.NewPageAsync();
        tab.PageError += (_, error) => errors.Add(error.Message);
        return tab;
    }

    internal async Task EndTestAsync()
    {
        foreach (IPage tab in browser is null ? [] : (await browser.PagesAsync()).Where(tab => tab.Url != "about:blank"))
        {
            await tab.CloseAsync();
        }

        string[] found = [.. errors];
        errors.Clear();
        Assert.Empty(found);
    }
}
