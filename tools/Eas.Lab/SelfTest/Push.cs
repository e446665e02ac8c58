using Eas.Experiments;
using Eas.Ground;
using Eas.Ground.Flying;
using Eas.Runs;

namespace Eas.SelfTest;

/// <summary>Flies a <see cref="PushPlan"/> and keeps its telemetry.</summary>
internal sealed class Push
{
    private const double FurthestM = 0.06;

    // A coil under test is not trusted to brake, since a reversed one would pull. So the ground stops before a unit's gap guard acts.
    private const double LookAheadS = 3;
    private const double ClearanceM = 0.016;

    private readonly List<TelemetryRow> rows = [];

    public Push(Station station, Experiment plan, CancellationToken cancel)
    {
        Plan = plan;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        void Take(TelemetryRow row)
        {
            if (row.State != TelemetryRow.RunningState || Strayed is not null)
            {
                return;
            }

            rows.Add(row);
            int link = LinkOf(row);
            double closestM = PushPlan.MinimumGapM(plan, link) + ClearanceM;
            if (row.TimeS >= plan.ControlStartS - (Experiment.PeriodS * 5)
                && (Math.Abs(row.GapM - plan.Links[link].StartM) > FurthestM || row.GapM + (LookAheadS * row.GapRateMS) < closestM))
            {
                Strayed = Invariant($"stopped, as {LinkEnds.Name(plan.Units[link], plan.Units[link + 1])} drifted to {row.GapM:F3} m");
                stop.Cancel();
            }
        }

        Outcome = RealTimeFlight.Fly(
            station, plan, new NoLog(), new FlightOptions { TestsCoils = true },
            run =>
            {
                // Finding an open or reversed coil is this push's job, and its gaps are not meant to reach their goals.
                run.Watched = false;
                run.RowLogged += Take;
                return flight => flight.GetAwaiter().GetResult();
            },
            stop.Token);
    }

    public Experiment Plan { get; }

    public Outcome Outcome { get; }

    /// <summary>Why the ground ended the run early, if a gap went too far.</summary>
    public string? Strayed { get; private set; }

    /// <summary>What one end of a link reported while it ran, in order of time.</summary>
    /// <param name="end">0 for the left, 1 for the right.</param>
    public TelemetryRow[] RowsOf(int link, int end) =>
        [.. rows.Where(row => row.Unit == Plan.Units[link + end] && row.Neighbor == Plan.Units[link + 1 - end])];

    private int LinkOf(TelemetryRow row) => Plan.Units.TakeWhile(unit => unit != row.Unit && unit != row.Neighbor).Count();
}
