using System.IO.Pipes;

namespace Eas.Cli.Tests.Live;

/// <summary>Runs <c>eas … --live</c> on a thread of its own, and catches the page's address. Nobody types at its terminal.</summary>
internal sealed class LiveTool : StringWriter
{
    private const string Announcement = "Live page: ";

    private readonly TaskCompletionSource<string> address = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource interrupt = new(Chromium.PatienceMs);
    private readonly TaskCompletionSource asked = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly AnonymousPipeServerStream keyboard = new(PipeDirection.Out);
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
        var typed = new StreamReader(new AnonymousPipeClientStream(PipeDirection.In, keyboard.ClientSafePipeHandle));
        var terminal = new Terminal(this, this, Interactive: false, interrupt.Token) { CanAsk = true, In = typed };
        Exit = Task.Factory.StartNew(() => EasTool.Run([.. args, "--live"], terminal), TaskCreationOptions.LongRunning);
    }

    public Task<int> Exit { get; }

    /// <summary>Ends once the tool has put a question.</summary>
    public Task Asked => asked.Task.WaitAsync(interrupt.Token);

    public async Task<string> AddressAsync() =>
        await Task.WhenAny(address.Task, Exit) == address.Task ? await address.Task : throw new InvalidOperationException(ToString());

    public override void Write(string? value)
    {
        base.Write(value);
        if (value?.Contains("[y/N]", StringComparison.Ordinal) == true)
        {
            asked.SetResult();
        }
    }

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
        keyboard.Dispose();
        base.Dispose(disposing);
    }
}
