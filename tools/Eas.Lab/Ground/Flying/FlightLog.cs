using Eas.Runs;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Timing;

namespace Eas.Ground.Flying;

/// <summary>A flight's clock and its record: turns reports into rows and events, and fetches what the radio lost.</summary>
/// <param name="plan">Its units, law and duration count.</param>
internal sealed class FlightLog(Station station, FlightPlan plan, IRunSink sink)
{
    // How long lost periods may be fetched after a run, and after one that the operator has stopped.
    private const int RecallPeriods = 300;
    private const int BriefRecallPeriods = 20;
    private const int FlushPeriods = 5;

    private readonly LostReports lost = new(plan);
    private readonly HashSet<int> confirmed = [];

    public event Action<TelemetryRow>? RowLogged;

    public event Action<RunEvent>? EventLogged;

    /// <summary>Each report within the run, with the run's period, after its rows.</summary>
    public event Action<UnitContact, TelemetryMessage, int>? Reported;

    /// <summary>Left to right.</summary>
    public UnitContact[] Units { get; } = [.. plan.Units.Take(plan.UnitCount).Select(unit => station[unit])];

    /// <summary>Set once the start has been named.</summary>
    public bool Started { get; set; }

    /// <summary>Set once the ground has begun to brake. Only then do rows go on past the run's duration.</summary>
    public bool Braked { get; set; }

    /// <summary>Set once the ranges or the forces are not to be believed.</summary>
    public bool MotionInDoubt { get; set; }

    /// <summary>The run's, of the latest sync.</summary>
    public int Period => station.Period - station.StartPeriod;

    /// <summary>The session's.</summary>
    public int SessionPeriod => station.Period;

    /// <summary>The run's time; 0 until it starts.</summary>
    public double TimeS => Started ? Math.Max(0.0, Period) / PhaseClock.PeriodsPerSecond : 0;

    public double DurationS => (double)plan.DurationPeriods / PhaseClock.PeriodsPerSecond;

    public void Open()
    {
        station.Heard += Record;
        station.Recalled += Recover;
    }

    public void Close()
    {
        station.Heard -= Record;
        station.Recalled -= Recover;
    }

    public void Add(RunEvent happened)
    {
        sink.Add(happened);
        EventLogged?.Invoke(happened);
    }

    public void Add(string name, string detail, int? unit = null) => Add(new RunEvent(TimeS, unit, name, detail));

    public void Add(Outcome outcome)
    {
        if (outcome.Status != RunStatus.Completed)
        {
            Add(new RunEvent(outcome.TimeS ?? TimeS, outcome.Unit, outcome.Reason, outcome.Message));
        }
    }

    public void Add(BrakeOrder order) => sink.AddBrakeOrder(order);

    public void Warn(RunWarning warning) => Add(warning.At(TimeS));

    /// <summary>Call it once a period.</summary>
    public void Flush()
    {
        if (station.Period % FlushPeriods == 0)
        {
            sink.Flush();
        }
    }

    /// <summary>In flight: the request for lost periods that a unit is about to forget, if any.</summary>
    public (RecallMessage Request, int Unit)? UrgentRecall() => lost.Next(Period);

    /// <summary>After the flight. The outcome stands, so a port that is lost now only leaves less to replay.</summary>
    public void RecallLost(CancellationToken cancel)
    {
        station.Heard -= Record;
        lost.Close();
        int[] stopped = [.. Units.Where(unit => unit is { State: UnitState.Stopped, Restarted: false }).Select(unit => unit.Number)];
        try
        {
            for (int tries = 0; tries < (cancel.IsCancellationRequested ? BriefRecallPeriods : RecallPeriods) && stopped.Any(lost.AnyOf);
                tries++)
            {
                (RecallMessage Request, int Unit)? next = lost.Next(Period, stopped);
                station.Tick(next?.Request, next?.Unit ?? Protocol.AllUnits);
            }
        }
        catch (RadioLostException error)
        {
            Add("recall-failed", $"{error.Message} A replay may end at the first lost row.");
        }
    }

    private void Recover(int unit, InputsMessage answer) => lost.Take(unit, answer).ForEach(sink.AddRecovered);

    private void Record(UnitContact unit, UnitReport report)
    {
        if (!Units.Contains(unit))
        {
            return;
        }

        int period = report.Period - station.StartPeriod;
        if (Started && report is TelemetryMessage telemetry && period >= 0 && (period < plan.DurationPeriods || Braked))
        {
            lost.Heard(unit.Number, period);
            foreach (TelemetryRow row in TelemetryRows.From(telemetry, plan, unit.Number, period))
            {
                sink.Add(row);
                RowLogged?.Invoke(row);
            }

            Reported?.Invoke(unit, telemetry, period);
        }

        if (unit.State == UnitState.Stopped && confirmed.Add(unit.Number))
        {
            string after = unit.Restarted ? ", after a restart" : "";
            Add("stopped", $"{Reasons.Name(unit.Reason)}{after}: {Reasons.Explain(unit.Reason)}", unit.Number);
        }
    }
}
