using Eas.Experiments;
using Eas.Runs;
using Firmware.Core.Control;
using Firmware.Core.Messages;

namespace Eas.OwnLaws;

/// <summary>
/// Flies a law of the user's own for one run: gives it each unit's reports, and turns its answers into the forces to send. In
/// lockstep it waits for each answer. In real time it never waits while a coil may be on.
/// </summary>
public sealed class LawPilot : IDisposable
{
    /// <summary>How long a simulation waits for one call, in seconds of real time.</summary>
    public const int PatienceS = 10;

    private const string Failed = "law-failed";
    private const string TooSlow = "law-too-slow";
    private const string Budget = "It has 0.1 s for all units together.";
    private const int LoadingS = 120;

    // By then the units have let go of the last force by themselves.
    private const int MostLatePeriods = RadioLaw.HoldPeriods + 1;

    // The firmware takes no more, and no coil comes near it.
    private const double LargestN = 1;

    private readonly Experiment experiment;
    private readonly bool lockstep;
    private readonly LawConsole console;
    private readonly CancellationToken cancel;
    private readonly LawQuestions questions;
    private readonly EndAgreement[] agreements;
    private readonly Queue<LawRound> open = new();
    private IRunSink sink;
    private LawDialogue? dialogue;
    private bool debugging;
    private int latePeriods;
    private int lateInARow;

    /// <summary>Starts nothing yet.</summary>
    /// <param name="lockstep">Whether time is simulated, and so stands still while the law works.</param>
    public LawPilot(Experiment experiment, IRunSink sink, bool lockstep, LawConsole console, CancellationToken cancel)
    {
        (this.experiment, this.sink, this.lockstep, this.console, this.cancel) = (experiment, sink, lockstep, console, cancel);
        questions = new LawQuestions(experiment);
        agreements = [.. experiment.Units.Zip(experiment.Units.Skip(1), (left, right) => new EndAgreement(left, right))];
    }

    public event Action<RunWarning>? Warned;

    /// <summary>Why the run must stop; null while it may go on.</summary>
    public Outcome? Trouble { get; private set; }

    /// <summary>Starts the law's process and waits until it has loaded. Returns why the run cannot start, or null.</summary>
    /// <exception cref="Files.InputException">The law's file or its interpreter is missing.</exception>
    public Outcome? Load()
    {
        OwnLaw law = experiment.RequireLaw().Loaded();
        var interpreter = Interpreter.For(law);
        debugging = lockstep && console.MayDebug && interpreter.CallsDebugger;
        try
        {
            dialogue = new LawDialogue(law, interpreter, debugging ? null : console.Print);
            return dialogue.Load(experiment, Patience(LoadingS), cancel)
                ? null
                : new Outcome(RunStatus.Refused, TooSlow, $"{dialogue.Locate()}: the law was still loading after {LoadingS} s.");
        }
        catch (Exception error) when (error is LawException or IOException or OperationCanceledException)
        {
            return cancel.IsCancellationRequested ? Outcome.StoppedByOperator(0) : new Outcome(RunStatus.Refused, Failed, error.Message);
        }
    }

    /// <summary>Takes the rows as they come.</summary>
    public void Add(TelemetryRow row) => questions.Add(row);

    /// <summary>
    /// Call it early in each period of the run. It asks the law about the period before, and returns the forces that answer the one
    /// before that, for the units to apply in the next; null if there are none.
    /// </summary>
    /// <param name="massesKg">Left to right.</param>
    public ForceMessage? Advance(int period, IReadOnlyList<double> massesKg)
    {
        if (Trouble is not null)
        {
            return null;
        }

        Ask(period - 1, massesKg);
        int due = period + 1 - RadioLaw.DelayPeriods;
        ForceMessage? message = Collect(due, period, lockstep ? Patience(PatienceS) : TimeSpan.Zero, send: true);
        if (Trouble is null && !cancel.IsCancellationRequested && open.TryPeek(out LawRound? late) && late.Period <= due)
        {
            latePeriods++;
            Trouble = lockstep || ++lateInARow >= MostLatePeriods ? Hung(late, period) : null;
        }
        else
        {
            lateInARow = 0;
        }

        return message;
    }

    /// <summary>Call it once the coils are off. It takes the last answers, and returns the outcome as the law's part leaves it.</summary>
    public Outcome Finish(Outcome outcome, IReadOnlyList<double> massesKg)
    {
        if (Trouble is null && outcome.Status == RunStatus.Completed)
        {
            int end = (int)Math.Round(experiment.DurationS / Experiment.PeriodS);
            Ask(end - 1, massesKg);
            Collect(end, end, Patience(PatienceS), send: false);
            Trouble ??= open.TryPeek(out LawRound? late) && !cancel.IsCancellationRequested ? Hung(late, end) : null;
            outcome = Trouble ?? outcome;
        }

        if (outcome.Reason == TooSlow && outcome == Trouble)
        {
            return outcome with { Message = $"{dialogue!.Locate()}: {outcome.Message}" };
        }

        if (latePeriods > 0)
        {
            string words = $"The law answered too late in {latePeriods} of the periods, and the units held their last forces. {Budget}";
            Warned?.Invoke(new RunWarning("law-late", words));
        }

        return outcome;
    }

    public void Dispose() => Interlocked.Exchange(ref dialogue, null)?.Dispose();

    /// <summary>For a law that was loaded before its run had a log.</summary>
    internal LawPilot LoggingTo(IRunSink log)
    {
        sink = log;
        return this;
    }

    private void Ask(int period, IReadOnlyList<double> massesKg)
    {
        foreach (LawRound round in questions.Until(period, massesKg))
        {
            dialogue!.Send(round.Requests);
            open.Enqueue(round);
        }
    }

    private TimeSpan Patience(int seconds) => debugging ? Timeout.InfiniteTimeSpan : TimeSpan.FromSeconds(seconds);

    private Outcome Hung(LawRound round, int period) => Fault(TooSlow, round, period, lockstep
        ? $"The law gave no answer within {PatienceS} s."
        : Invariant($"The law gave no answer in time for {MostLatePeriods * Experiment.PeriodS:F1} s. {Budget}"));

    private static Outcome Fault(string reason, LawRound round, int period, string words) => new(
        RunStatus.Fault, reason, Invariant($"{words} It was called for unit {round.Awaited!.Unit} at {round.TimeS:F1} s."),
        round.Awaited.Unit, Math.Round(period * Experiment.PeriodS, 1));

    // Takes the answers up to the due period's. Only those of that period are sent: an older force would act too late.
    private ForceMessage? Collect(int due, int period, TimeSpan patience, bool send)
    {
        try
        {
            while (open.TryPeek(out LawRound? round) && round.Period <= due)
            {
                while (round.Awaited is { } call)
                {
                    if (dialogue!.Answer(call.Ends.Length, patience, cancel) is not { } answer)
                    {
                        return null;
                    }

                    round.Take(answer, sink);
                }

                ForceMessage? message = send && round.Period == due ? Message(round) : null;
                open.Dequeue().Log(message, sink);
                if (message is not null)
                {
                    return message;
                }
            }
        }
        catch (Exception error) when (error is LawException or OperationCanceledException)
        {
            // A signal that stops eas may end the law too.
            Trouble = cancel.IsCancellationRequested ? null : Fault(Failed, open.Peek(), period, error.Message);
        }

        return null;
    }

    // One coil alone makes no force. So if one end of a link has no answer, the other gets none either, and its filter stays right.
    private ForceMessage Message(LawRound round)
    {
        var message = new ForceMessage { Period = round.Period, EndCount = round.AskedN.Length };
        for (int link = 0; link < agreements.Length; link++)
        {
            if ((round.AskedN[2 * link], round.AskedN[(2 * link) + 1]) is ({ } leftAskedN, { } rightAskedN))
            {
                (double leftN, double rightN) = (Math.Clamp(leftAskedN, -LargestN, LargestN), Math.Clamp(rightAskedN, -LargestN, LargestN));
                message.Micronewtons[2 * link] = (int)Math.Round(leftN * 1e6);
                message.Micronewtons[(2 * link) + 1] = (int)Math.Round(rightN * 1e6);
                if (agreements[link].Add(leftN, rightN) is { } warning)
                {
                    Warned?.Invoke(warning);
                }
            }
        }

        return message;
    }
}
