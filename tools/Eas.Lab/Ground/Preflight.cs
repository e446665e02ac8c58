using Eas.Runs;
using Firmware.Core.Maths;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Settings;
using Firmware.Core.Timing;

namespace Eas.Ground;

/// <summary>Finds a plan's units, gives them the plan, checks them and arms them, or says why not.</summary>
public sealed class Preflight
{
    // Long enough for a unit to boot, leave an earlier session and answer through heavy loss.
    private const int AnswerPeriods = 80;

    // Long enough to lock through heavy loss, and for a unit to restart a sensor.
    private const int ReadyPeriods = 250;

    // The answer to a command is in the next period's report at the latest.
    private const int RepeatPeriods = 2;

    // Well above noise and calibration error, and below a spike or a unit in the wrong place.
    private const int DisagreementMicrometres = 40_000;

    private readonly Station station;
    private readonly byte[] encoded;
    private readonly int digest;
    private readonly UnitContact[] units;
    private readonly LinkPlan[] links;
    private readonly int[] commandedIn;

    public Preflight(Station station, FlightPlan plan)
    {
        this.station = station;
        encoded = plan.Encode();
        digest = Crc16.Of(encoded, 0, encoded.Length);
        units = [.. plan.Units.Take(plan.UnitCount).Select(unit => station[unit])];
        links = plan.Links[..(plan.UnitCount - 1)];
        commandedIn = [.. units.Select(_ => -RepeatPeriods)];
    }

    /// <summary>Null once every unit is armed, or on cancellation; otherwise the refusal.</summary>
    public Outcome? Arm(CancellationToken cancel)
    {
        int began = station.Period;
        while (!cancel.IsCancellationRequested && !units.All(unit => unit.State == UnitState.Armed))
        {
            int waited = station.Period - began;
            Outcome? obstacle = station.Busy ?? LastingObstacle() ?? (waited > AnswerPeriods ? Silence() : null);
            if (obstacle is not null)
            {
                return obstacle;
            }

            obstacle = PassingObstacle();
            if (waited > ReadyPeriods)
            {
                return obstacle
                    ?? Refusal(units.First(unit => unit.State != UnitState.Armed), "not-armed", "does not arm. Check its radio.");
            }

            CommandNextUnit(mayArm: obstacle is null);
        }

        Array.ForEach(units, unit => unit.ForgetRestart());
        return null;
    }

    /// <summary>As <see cref="Arm"/>, but arms nothing and waits less. Null if every unit would arm, or on cancellation.</summary>
    public Outcome? Check(CancellationToken cancel)
    {
        for (int began = station.Period; !cancel.IsCancellationRequested; CommandNextUnit(mayArm: false))
        {
            Outcome? lasting = station.Busy ?? LastingObstacle();
            Outcome? passing = PassingObstacle();
            if (lasting is not null || passing is null || station.Period - began > AnswerPeriods)
            {
                return lasting ?? Silence() ?? passing;
            }
        }

        return null;
    }

    /// <summary>Fills each unit's <see cref="UnitContact.Account"/>. Null once all are whole, or on cancellation.</summary>
    internal Outcome? Inquire(CancellationToken cancel)
    {
        int began = station.Period;
        while (!cancel.IsCancellationRequested && Array.Find(units, unit => unit.Account.Settings is null) is { } unknown)
        {
            int waited = station.Period - began;
            if ((station.Busy ?? ForeignVersion() ?? (waited > AnswerPeriods ? Silence() : null)) is { } obstacle)
            {
                return obstacle;
            }

            if (waited > ReadyPeriods)
            {
                return Refusal(unknown, "not-described", "does not tell its settings. Check its radio, and flash it again.");
            }

            // A unit is asked only after its first status, whose ticket would show a restart between two pieces.
            var request = new DescribeMessage();
            Array.ForEach(units, unit => request.Wanted[unit.Number - 1] = (byte)(unit.Status is null ? 0 : unit.Account.Missing));
            station.Tick(request.Wanted.Any(pieces => pieces != 0) && station.Period % RepeatPeriods == 0 ? request : null);
        }

        return null;
    }

    private static Outcome Refusal(UnitContact unit, string reason, string words) =>
        new(RunStatus.Refused, reason, $"Unit {unit.Number} {words}", unit.Number);

    private static Outcome Refusal(UnitContact unit, Reason reason) =>
        Refusal(unit, Reasons.Name(reason), $"will not arm: {Reasons.Explain(reason)}");

    private Outcome? ForeignVersion() => Array.Find(units, unit => unit is { ForeignVersion: not null, Report: null }) is { } foreign
        ? Refusal(foreign, "protocol-differs", $"speaks protocol version {foreign.ForeignVersion}, not {Protocol.Version}. Flash it again.")
        : null;

    // What waiting cannot cure.
    private Outcome? LastingObstacle()
    {
        if (ForeignVersion() is { } foreign)
        {
            return foreign;
        }

        foreach (UnitContact unit in units)
        {
            if (unit.State == UnitState.Stopped
                || unit.Reason is Reason.SensorMissing or Reason.SensorUncalibrated or Reason.GoalTooClose or Reason.CoilHot
                    or Reason.SupplyTooLow or Reason.HeatNotStored)
            {
                return Refusal(unit, unit.Reason);
            }

            if (unit.State == UnitState.Configured && unit.Status?.PlanDigest != digest)
            {
                return Refusal(unit, Reason.ParametersDiffer);
            }
        }

        return null;
    }

    private Outcome? Silence() =>
        units.FirstOrDefault(unit => unit.Report is null || station.Period - unit.HeardInPeriod > AnswerPeriods) switch
        {
            null => null,
            { InOtherSession: true, Report: null } unit =>
                Refusal(unit, "unit-busy", "follows another ground station. End that one first."),
            var unit => Refusal(unit, "no-answer", "does not answer. Check its power, its radio and its rig number."),
        };

    // What may yet go away. A missing lock is named last, since most other troubles cause one too.
    private Outcome? PassingObstacle() =>
        units.Where(unit => unit.Reason != Reason.None).OrderBy(unit => unit.Reason == Reason.NoPhaseLock).FirstOrDefault() is { } unready
            ? Refusal(unready, unready.Reason)
            : units.FirstOrDefault(unit => unit.State == UnitState.Idle) is { } idle
                ? Refusal(idle, "not-configured", "does not take the experiment. Check that its radio's MY is its own number.")
                : units.Zip(units.Skip(1), Disagreement).Concat(units.Select(Slowness)).FirstOrDefault(found => found is not null);

    // The plan's limits rest on estimates of the processor's speed. This is what the unit itself has measured.
    private Outcome? Slowness(UnitContact unit, int place)
    {
        int harmonic = links.Where((_, link) => link == place - 1 || link == place).Select(link => link.Harmonic).DefaultIfEmpty().Max();
        int needed = harmonic * UpdateRate.LeastIdleUpdatesPerCycle;
        const int PerSecond = PhaseClock.PeriodsPerSecond;
        int longestMicroseconds = PhaseClock.PeriodMicroseconds / Math.Max(1, harmonic * UpdateRate.LeastGapsPerCycle);
        string? words = unit.UsualUpdates < needed
            ? $"updates its output {unit.UsualUpdates * PerSecond} times a second, and its {harmonic * PerSecond} Hz need "
                + $"{needed * PerSecond}."
            : unit.UsualLongestGapMicroseconds > longestMicroseconds
                ? Invariant($"holds its output still for {unit.UsualLongestGapMicroseconds / 1e3:F1} ms at a time, and its ")
                    + Invariant($"{harmonic * PerSecond} Hz allow {longestMicroseconds / 1e3:F1} ms.")
                : null;
        return words is null
            ? null
            : Refusal(unit, "loop-too-slow", $"{words} Use lower frequencies, or check that it runs a Release image at 240 MHz.");
    }

    private Outcome? Disagreement(UnitContact left, UnitContact right)
    {
        int fromLeft = left.Status?.Sensors[(int)Side.Right].GapMicrometres ?? 0;
        int fromRight = right.Status?.Sensors[(int)Side.Left].GapMicrometres ?? 0;
        return Math.Abs(fromLeft - fromRight) <= DisagreementMicrometres
            ? null
            : Refusal(left, "ends-disagree", FormattableString.Invariant(
                $"sees unit {right.Number} at {fromLeft / 1e6:F3} m, which sees it at {fromRight / 1e6:F3} m. ")
                + "Check their order and calibration.");
    }

    private void CommandNextUnit(bool mayArm)
    {
        foreach (int place in Enumerable.Range(0, units.Length).OrderBy(place => commandedIn[place]))
        {
            if (station.Period - commandedIn[place] >= RepeatPeriods && CommandFor(units[place].Status, mayArm) is { } command)
            {
                commandedIn[place] = station.Period;
                station.Tick(command, units[place].Number);
                return;
            }
        }

        station.Tick();
    }

    private UnitCommand? CommandFor(StatusMessage? status, bool mayArm)
    {
        if (status is { State: UnitState.Idle } && status.PlanBytesReceived < encoded.Length)
        {
            var piece = new PlanMessage
            {
                Ticket = status.Ticket,
                PlanLength = encoded.Length,
                Offset = status.PlanBytesReceived,
                PieceLength = Math.Min(PlanMessage.LongestPiece, encoded.Length - status.PlanBytesReceived),
            };
            Array.Copy(encoded, piece.Offset, piece.Piece, 0, piece.PieceLength);
            return piece;
        }

        return mayArm && status is { State: UnitState.Configured } ? new ArmMessage { Ticket = status.Ticket, PlanDigest = digest } : null;
    }
}
