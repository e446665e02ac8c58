using Eas.Runs;
using Spectre.Console;

namespace Eas.Cli;

/// <summary>Where a command speaks to its user. Nothing that is printed through it is read as markup or as an escape sequence.</summary>
/// <param name="Interactive">Whether a person is watching, so that progress may be drawn.</param>
/// <param name="Stop">Signalled by Ctrl-C.</param>
public sealed record Terminal(TextWriter Out, TextWriter Error, bool Interactive, CancellationToken Stop)
{
    private const int PipeWidth = 200;

    // Ample for work that has seen the stop to delete its draft.
    private static readonly TimeSpan Unwinding = TimeSpan.FromSeconds(0.5);

    // Only tables and progress bars may move the cursor.
    private readonly TextWriter screen = Out;

    public TextWriter Out => field ??= new PlainWriter(screen) { Width = Interactive ? () => Console.Profile.Width : null };

    public TextWriter Error { get; } = new PlainWriter(Error, mayFail: true);

    /// <summary>What the user types or pipes in.</summary>
    public TextReader In { get; init; } = TextReader.Null;

    /// <summary>Whether <see cref="In"/> is a keyboard, so that a question can be answered.</summary>
    public bool CanAsk { get; init; }

    public IAnsiConsole Console => field ??= CreateConsole();

    /// <summary>Waits for a typed line; null at the end of the input, or after Ctrl-C.</summary>
    public string? ReadLine()
    {
        Task<string?> reading = Task.Factory.StartNew(
            In.ReadLine, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            return reading.WaitAsync(Stop).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is OperationCanceledException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Anything but a typed yes is a no.</summary>
    public bool Confirm(string question)
    {
        string prompt = $"{question} [y/N]";
        Out.Write($"{(Interactive ? Words.Wrap(prompt, Console.Profile.Width) : prompt)} ");
        Out.Flush();
        string? answer = ReadLine();
        if (answer is null)
        {
            // Nobody pressed Enter, so the prompt's line is still open.
            Out.WriteLine();
        }

        return answer?.Trim().ToUpperInvariant() is "Y" or "YES";
    }

    /// <summary>The table without its title and notes.</summary>
    public static Table Draw(TextTable table)
    {
        Table drawn = new Table().Border(TableBorder.Simple);
        drawn.AddColumns([.. table.Headers.Select((header, column) =>
            new TableColumn(new Text(PlainWriter.Plain(header)))
            {
                Alignment = column < table.LabelColumns ? Justify.Left : Justify.Right,
                Padding = new(0),
            })]);
        foreach (IReadOnlyList<string> row in table.Rows)
        {
            drawn.AddRow(row.Select(cell => new Text(PlainWriter.Plain(cell))));
        }

        return drawn;
    }

    public void Print(TextTable table)
    {
        Out.WriteLine(Interactive ? Words.Wrap(table.Title, Console.Profile.Width) : table.Title);
        foreach (TextTable part in TableParts.Of(table, Console.Profile.Width))
        {
            Console.Write(Draw(part));
        }

        foreach (string note in table.Notes)
        {
            Out.WriteLine(note);
        }

        Out.WriteLine();
    }

    /// <summary>Does long work, with a bar if a person is watching. The work reports the share that is done, from 0 to 1.</summary>
    public T WithProgress<T>(string title, Func<Action<double>, T> work) => !Interactive
        ? work(_ => { })
        : Console.Progress().AutoClear(true).Start(context =>
        {
            ProgressTask task = context.AddTask(Markup.Escape(title), maxValue: 1);
            return work(share => task.Value = share);
        });

    /// <summary>As <see cref="WithProgress"/>, for work that Ctrl-C may end anywhere. Its next report of progress then throws.</summary>
    public T UntilStopped<T>(string title, Func<Action<double>, T> work) => WithProgress(title, progress => UntilStopped(() => work(share =>
    {
        Stop.ThrowIfCancellationRequested();
        progress(share);
    })));

    /// <summary>Does work that drives no coil and writes its files whole or not at all, so that it can be left behind.</summary>
    /// <exception cref="OperationCanceledException">Ctrl-C came first.</exception>
    public T UntilStopped<T>(Func<T> work)
    {
        Task<T> working = Task.Factory.StartNew(work, Stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            return working.WaitAsync(Stop).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            Task.WaitAny([working], Unwinding);
            throw;
        }
    }

    private IAnsiConsole CreateConsole()
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(screen),
            Ansi = Interactive ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!Interactive)
        {
            console.Profile.Width = PipeWidth;
        }

        return console;
    }
}
