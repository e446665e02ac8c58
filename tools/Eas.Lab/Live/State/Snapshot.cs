using System.Collections.Immutable;
using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.Runs;

namespace Eas.Live.State;

/// <summary>All that the page shows. It never changes, so the server reads it without holding up the run.</summary>
/// <param name="Id">Tells a page that is left open that another run has taken the port.</param>
internal sealed record Snapshot(Guid Id, Experiment Experiment, bool Simulated)
{
    public RunPhase Phase { get; init; }

    public double TimeS { get; init; }

    public Outcome? Outcome { get; init; }

    public NumberRange? GoalRange { get; init; }

    public GoalChange? PendingGoals { get; init; }

    public IReadOnlyList<IReadOnlyList<double>> WaitingGoals { get; init; } = [];

    public IReadOnlyList<UnitHealth> Units { get; init; } = [];

    public ImmutableList<RunEvent> Events { get; init; } = [];

    /// <summary>The newest points, oldest first.</summary>
    public ImmutableList<Point> Points { get; init; } = [];

    /// <summary>All points of the run so far, kept or not.</summary>
    public int PointCount { get; init; }

    /// <summary>The same, without the points that a page already has.</summary>
    public Snapshot After(int known)
    {
        int wanted = Math.Clamp(PointCount - known, 0, Points.Count);
        return this with { Points = Points.GetRange(Points.Count - wanted, wanted) };
    }
}
