using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Eas.Experiments;
using Eas.Files;

namespace Eas.OwnLaws;

/// <summary>The interpreter that runs a law, from its start to its sure end. Only waiting for a line can take time.</summary>
internal sealed class LawProcess : IDisposable
{
    /// <summary>Each line to the law has this many bytes. Octave's fgetl would wait for the line after it.</summary>
    private const int LineBytes = 160;
    private const int InterruptSignal = 2;
    private const int TerminateSignal = 15;

    // If eas is killed, its end of this shell's input closes. A law that hangs would never notice.
    private const string Undertaker = """trap '' INT TERM HUP; read -r _ || { kill -9 "$1"; rm -rf "$2"; }""";

    private static readonly EmbeddedFiles Hosts = new(typeof(LawProcess).Assembly, "law-hosts");
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Locating = TimeSpan.FromSeconds(5);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("eas-law-");
    private readonly BlockingCollection<string> lines = new(10_000);
    private readonly CancellationTokenSource closing = new();
    private readonly List<Thread> threads = [];
    private readonly Interpreter interpreter;
    private readonly PrivatePipes? pipes;
    private readonly Process? process;
    private readonly Process? undertaker;
    private readonly TaskCompletionSource<string?> printedLine = new();
    private volatile bool terminated;

    /// <param name="print">Takes each line that the law prints. With null it has this process's own console, for a debugger.</param>
    /// <exception cref="IOException">It could not be started.</exception>
    public LawProcess(OwnLaw law, Interpreter interpreter, Action<string>? print)
    {
        this.interpreter = interpreter;
        try
        {
            pipes = new PrivatePipes(folder.FullName);
            process = Process.Start(Describe(law, pipes, captured: print is not null))!;
            undertaker = OperatingSystem.IsWindows() ? null : Process.Start(
                new ProcessStartInfo("/bin/sh", ["-c", Undertaker, "eas", $"{process.Id}", folder.FullName])
                {
                    RedirectStandardInput = true,
                });
        }
        catch (Exception error) when (error is IOException or System.ComponentModel.Win32Exception)
        {
            Dispose();
            throw new IOException($"{interpreter.Program} could not be started. {error.Message}", error);
        }

        Run(() =>
        {
            process.WaitForExit();
            pipes.End();
        });
        Run(Listen);
        if (print is not null)
        {
            Run(() => Relay(process.StandardOutput, print));
            Run(() =>
            {
                Relay(process.StandardError, line => (terminated ? FindPlace : print)(line));
                printedLine.TrySetResult(null);
            });
        }
    }

    /// <summary>Whether it has ended, and all its lines have been taken.</summary>
    public bool HasEnded => lines.IsCompleted;

    public int? ExitCode => process!.WaitForExit(Grace) ? process.ExitCode : null;

    public void Send(IEnumerable<string> requests) => pipes!.Write(string.Concat(requests.Select(line => $"{line,-(LineBytes - 1)}\n")));

    /// <summary>Null if none comes in time, or the law has ended.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public string? NextLine(TimeSpan patience, CancellationToken cancel) =>
        lines.TryTake(out string? line, (int)patience.TotalMilliseconds, cancel) ? line : null;

    /// <summary>The line at which a law that hangs stands; null if it does not tell in time. The law is of no more use then.</summary>
    public string? Locate()
    {
        terminated = interpreter.PrintedPlace is not null;
        if (OperatingSystem.IsWindows() || process!.HasExited || Signal(process.Id, terminated ? TerminateSignal : InterruptSignal) != 0)
        {
            return null;
        }

        if (terminated)
        {
            return printedLine.Task.Wait(Locating) ? printedLine.Task.Result : null;
        }

        long start = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(start) < Locating && NextLine(Locating, CancellationToken.None) is { } said)
        {
            if (said.Split(' ') is ["at", string line])
            {
                return line;
            }
        }

        return null;
    }

    /// <summary>The law gets a moment to close its own files. Then it is killed, with whatever it has started.</summary>
    public void Dispose()
    {
        pipes?.CloseRequests();
        if (process?.WaitForExit(Grace) == false)
        {
            process.Kill(entireProcessTree: true);
        }

        Quietly(() => undertaker?.StandardInput.Write('\n'));
        closing.Cancel();
        threads.ForEach(thread => thread.Join(Grace));
        undertaker?.WaitForExit(Grace);
        Array.ForEach<IDisposable?>([pipes, process, undertaker, lines, closing], each => each?.Dispose());
        Quietly(() => folder.Delete(recursive: true));
    }

    private static void Relay(StreamReader printed, Action<string> print)
    {
        while (printed.ReadLine() is { } line)
        {
            Quietly(() => print(line));
        }
    }

    // For work on a pipe whose other end may be gone, which the end of the law's lines reports.
    private static void Quietly(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or OperationCanceledException)
        {
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int process, int signal);

    private ProcessStartInfo Describe(OwnLaw law, PrivatePipes opened, bool captured)
    {
        string host = Path.Combine(folder.FullName, interpreter.HostFile);
        File.WriteAllText(host, Hosts.Text(interpreter.HostFile));
        File.WriteAllText(Path.Combine(folder.FullName, "source.txt"), law.Source);
        return new ProcessStartInfo(interpreter.Program, interpreter.Arguments(host))
        {
            RedirectStandardInput = captured,
            RedirectStandardOutput = captured,
            RedirectStandardError = captured,
            StandardOutputEncoding = captured ? Encoding.UTF8 : null,
            StandardErrorEncoding = captured ? Encoding.UTF8 : null,
            Environment =
            {
                ["EAS_LAW_FILE"] = law.File,
                ["EAS_LAW_FOLDER"] = folder.FullName,
                ["EAS_LAW_REQUESTS"] = opened.RequestPath,
                ["EAS_LAW_ANSWERS"] = opened.AnswerPath,
                ["PYTHONIOENCODING"] = "utf-8",

                // Else the order within a set would differ from run to run.
                ["PYTHONHASHSEED"] = "0",
            },
        };
    }

    // The innermost call comes first.
    private void FindPlace(string printed)
    {
        if (interpreter.PrintedPlace!.Match(printed) is { Success: true } place)
        {
            printedLine.TrySetResult(place.Groups[1].Value);
        }
    }

    private void Listen()
    {
        try
        {
            foreach (string line in pipes!.Lines())
            {
                lines.Add(line, closing.Token);
            }
        }
        finally
        {
            lines.CompleteAdding();
        }
    }

    private void Run(Action work)
    {
        threads.Add(new Thread(() => Quietly(work)) { IsBackground = true, Name = "own law" });
        threads[^1].Start();
    }
}
