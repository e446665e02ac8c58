namespace Eas.Cli.Tests.Live;

/// <summary>Runs <c>eas … --live</c> on a thread of its own, and catches the page's address.</summary>
internal sealed class LiveTool : StringWriter
{
    private const string Announcement = "Live page: ";

    private readonly TaskCompletionSource<string> address = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource interrupt = new(Chromium.PatienceMs);
    private readonly Task goOn;

    public LiveTool(params string[] args)
        : this(Task.CompletedTask, args)
    {
    }

    /// <param name="goOn">The tool waits for it once its page is served, so that a slow browser misses nothing.</param>
    public LiveTool(Task goOn, params string[] args)
        : base(System.Globalization.CultureInfo.InvariantCulture)
    {
        this.goOn = goOn;
        Exit = Task.Factory.StartNew(
            () => EasTool.Run([.. args, "--live"], new Terminal(this, this, Interactive: false, interrupt.Token)),
            TaskCreationOptions.LongRunning);
    }

    public Task<int> Exit { get; }

    public async Task<string> AddressAsync() =>
        await Task.WhenAny(address.Task, Exit) == address.Task ? await address.Task : throw new InvalidOperationException(ToString());

    public override void WriteLine(string? value)
    {
        base.WriteLine(value);
        if (value?.StartsWith(Announcement, StringComparison.Ordinal) == true)
        {
            address.SetResult(value[Announcement.Length..]);
            goOn.Wait(Chromium.PatienceMs);
        }
    }

    protected override void Dispose(bool disposing)
    {
        interrupt.Cancel();
        Exit.Wait();
        interrupt.Dispose();
        base.Dispose(disposing);
    }
}
