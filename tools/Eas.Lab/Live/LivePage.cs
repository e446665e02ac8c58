using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Serialization;
using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.Live.Http;
using Eas.Live.State;
using Eas.Runs;

namespace Eas.Live;

/// <summary>Serves the page that shows a run or a series of trials, changes its goals and stops it.</summary>
public sealed class LivePage : IDisposable
{
    // The server sets the pace, because a browser slows the timers of a hidden tab.
    private static readonly TimeSpan PollDelay = TimeSpan.FromMilliseconds(120);
    private static readonly TimeSpan LongestFarewell = TimeSpan.FromSeconds(10);

    // A page that has not asked for this long has been closed.
    private static readonly TimeSpan Absence = TimeSpan.FromSeconds(2.5);

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    private static readonly Dictionary<string, string> MediaTypes = new()
    {
        [".html"] = "text/html",
        [".css"] = "text/css",
        [".js"] = "text/javascript",
        [".svg"] = "image/svg+xml",
    };

    private readonly RunWatch watch;
    private readonly LoopbackServer server;
    private readonly CancellationTokenSource stop;
    private readonly TaskCompletionSource endShown = new();
    private volatile LiveGoals? goals;
    private volatile string noGoals = "The run has not started yet.";
    private long askedAt;

    /// <summary>
    /// Starts serving on <paramref name="port"/>, or on a free one for 0. <paramref name="interrupt"/> also signals
    /// <see cref="Stop"/>.
    /// </summary>
    /// <exception cref="InputException">The port cannot be used.</exception>
    public LivePage(Experiment experiment, RunSource source, int port, CancellationToken interrupt)
    {
        watch = new RunWatch(new Snapshot(Guid.NewGuid(), experiment, source != RunSource.Hardware));
        stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        Stop = stop.Token;
        try
        {
            server = port is >= IPEndPoint.MinPort and <= IPEndPoint.MaxPort
                ? new LoopbackServer(port, AnswerAsync)
                : throw new InputException($"--live-port: must be 1 to {IPEndPoint.MaxPort}, not {port}.");
        }
        catch (SocketException error)
        {
            throw new InputException(
                $"--live-port: cannot use port {port} ({error.Message}). Choose another, or use --live for a free one.");
        }
    }

    public Uri Address => server.Address;

    /// <summary>The operator's stop, from the page or the terminal. Fly the run with it.</summary>
    public CancellationToken Stop { get; }

    /// <summary>Says which trial of a series this is. Any thread may ask it.</summary>
    public Func<string>? Trial { get; set; }

    private bool IsOpen => Volatile.Read(ref askedAt) is > 0 and long at && Stopwatch.GetElapsedTime(at) < Absence;

    /// <summary>For the only flight of a command. Call it before the run flies, on the run's thread.</summary>
    public void Watch(ExperimentRun run)
    {
        Watch(run, null);
        run.Ended += watch.End;
    }

    /// <summary>The same for one of several flights. <see cref="End"/> gives the outcome of them all.</summary>
    /// <param name="approach">For a flight to the start, says how far it has come.</param>
    public void Watch(ExperimentRun run, Func<string>? approach)
    {
        goals = approach is null && Trial is null ? run.Goals : null;
        noGoals = Trial is null ? noGoals : "The goals of a trial cannot be changed: it would be another experiment.";
        watch.Follow(run, approach, steerable: goals is not null);
    }

    /// <summary>Shows the gaps and the units of a session in which nothing flies yet.</summary>
    /// <param name="approach">What is being done to reach the start, if anything.</param>
    public void Listen(Station station, Experiment experiment, string? approach) => watch.Listen(station, experiment, approach);

    /// <summary>Shows what happens between two flights.</summary>
    public void Tell(string news) => watch.Tell(news);

    /// <summary>Before each trial of a series: the warnings of the trials so far, which stay on show.</summary>
    public void Recall(IReadOnlyList<RunWarning> warnings) => watch.Recall(warnings);

    /// <param name="folder">Holds the report, unless it could not be written.</param>
    public void End(Outcome outcome, string folder)
    {
        string report = Path.GetFullPath(Path.Combine(folder, RunFolder.ReportFile));
        watch.End(outcome);
        watch.Close(File.Exists(report) ? report : null);
    }

    /// <summary>Gives an open page a moment to learn how the run ended and to take its report, then stops serving.</summary>
    public void Dispose()
    {
        watch.End(watch.Latest.Outcome ?? UntoldOutcome());
        watch.Close(watch.Latest.Report);
        for (long began = Stopwatch.GetTimestamp(); IsOpen && Stopwatch.GetElapsedTime(began) < LongestFarewell;)
        {
            if (endShown.Task.Wait(PollDelay))
            {
                // A second window is at most one poll behind the first.
                Thread.Sleep(4 * PollDelay);
                break;
            }
        }

        server.Dispose();
        stop.Dispose();
    }

    private static Response Asset(string name)
    {
        using Stream? stream = new EmbeddedFiles(typeof(LivePage).Assembly, "live").Open(name);
        if (stream is null)
        {
            return Response.Text(HttpStatusCode.NotFound, "There is no such page.");
        }

        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new Response(HttpStatusCode.OK, MediaTypes[Path.GetExtension(name)], bytes);
    }

    private Outcome UntoldOutcome() =>
        watch.HasFlown ? Outcome.Incomplete with { Message = "eas ended before its work was done. The terminal says why." }
        : Stop.IsCancellationRequested ? Outcome.StoppedByOperator(0) with { Message = "The run was stopped before any current flowed." }
        : new Outcome(RunStatus.Refused, "not-started", "The run did not start. The terminal says why.");

    private async Task<Response> AnswerAsync(Request request) => (request.Method, request.Path) switch
    {
        ("GET", "/state") => await StateAsync(request.Query),
        ("GET", "/report") when watch.Latest.Report is { } report => await ReportAsync(report),
        ("POST", "/stop") => RequestStop(),
        ("POST", "/goals") => RequestGoals(request.Body),
        ("GET", "/") => Asset("index.html"),
        ("GET", var path) => Asset(path[1..]),
        _ => Response.Text(HttpStatusCode.NotFound, "There is no such action."),
    };

    // The query is the number of points that the page has. Its first request has none, and is answered at once.
    private async Task<Response> StateAsync(string query)
    {
        Volatile.Write(ref askedAt, Stopwatch.GetTimestamp());
        if (int.TryParse(query, NumberStyles.None, CultureInfo.InvariantCulture, out int known))
        {
            await Task.Delay(PollDelay, CancellationToken.None);
        }

        Snapshot snapshot = watch.Latest.After(known) with
        {
            Trial = Trial?.Invoke(),
            AgeS = watch.AgeS,
            StopAsked = Stop.IsCancellationRequested,
        };
        return new Response(HttpStatusCode.OK, "application/json", JsonSerializer.SerializeToUtf8Bytes(snapshot, Json))
        {
            Sent = snapshot is { Over: true, Report: null } ? () => endShown.TrySetResult() : null,
        };
    }

    private async Task<Response> ReportAsync(string path) =>
        new(HttpStatusCode.OK, MediaTypes[".html"], await File.ReadAllBytesAsync(path, CancellationToken.None))
        {
            Sent = () => endShown.TrySetResult(),
        };

    private Response RequestStop()
    {
        stop.Cancel();
        return Response.Text(HttpStatusCode.Accepted, "Stopping.");
    }

    private Response RequestGoals(byte[] body)
    {
        double[] goalsM;
        try
        {
            goalsM = JsonSerializer.Deserialize<double[]>(body, Json) ?? [];
        }
        catch (JsonException)
        {
            return Response.Text(HttpStatusCode.BadRequest, "Goals must be a JSON list of numbers, in metres.");
        }

        return (goals is { } open ? open.Request(goalsM) : noGoals) is { } refusal
            ? Response.Text(HttpStatusCode.UnprocessableContent, refusal)
            : Response.Text(HttpStatusCode.Accepted, "Sent.");
    }
}
