using Eas.Runs;
using Firmware.Core.Safety;

namespace Eas.Ground;

/// <summary>Words what is wrong with one unit in a flight, from its reports or the lack of them.</summary>
/// <param name="timeS">The run's time, which every outcome gets.</param>
internal readonly struct UnitTrouble(UnitContact unit, double timeS)
{
    public const string Silent = "unit-silent";
    public const string GoalNotTaken = "goal-not-taken";

    private const int SilentPeriods = 20;

    /// <summary>What the unit has told, if it ends the run.</summary>
    public Outcome? Own => unit switch
    {
        { Restarted: true } => Fault("unit-restarted", "restarted. Check its power supply."),
        { State: UnitState.Stopped, Reason: not (Reason.Completed or Reason.GroundStop) } =>
            Fault(Reasons.Name(unit.Reason), $"stopped: {Reasons.Explain(unit.Reason)}"),
        _ => null,
    };

    /// <summary>Why the unit has ended the run by itself, though it can still brake.</summary>
    public Outcome? Braking => unit.BrakingFor is Reason.None or Reason.Completed or Reason.GroundStop
        ? null
        : Fault(Reasons.Name(unit.BrakingFor), $"stopped: {Reasons.Explain(unit.BrakingFor)}");

    public Outcome Unbraked => Fault(Silent, "heard no order to brake, and stopped. Check its radio.");

    public Outcome UntakenGoal => Fault(
        GoalNotTaken,
        "did not confirm the new goals in time, and neighbours must not fly to different ones. Check its radio and its minimum gap.");

    /// <param name="period">The session's.</param>
    public Outcome? Silence(int period) => unit.State == UnitState.Stopped || period - unit.HeardInPeriod < SilentPeriods
        ? null
        : Fault(Silent, "has not been heard for 2 s. It has hung, lost power or lost its radio.");

    public Outcome Overload(string effect) => Fault(
        Reasons.Name(Reason.Overrun),
        $"is too slow: it misses periods, and seldom finds time to report. {effect} Check that it runs a Release build at 240 MHz.");

    private Outcome Fault(string reason, string words) => new(RunStatus.Fault, reason, $"Unit {unit.Number} {words}", unit.Number, timeS);
}
