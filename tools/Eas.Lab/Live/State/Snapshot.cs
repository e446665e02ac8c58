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
    /// <summary>Counts up with each flight of a series, whose time and points begin anew.</summary>
    public int Flight { get; init; }

    /// <summary>Which trial this is, in words; null outside a series.</summary>
    public string? Trial { get; init; }

    /// <summary>What is being done to reach the start; null while the experiment itself flies.</summary>
    public string? Approach { get; init; }

    /// <summary>Why the units fly to this start once more, until they have reached it.</summary>
    public string? Retry { get; init; }

    /// <summary>By link, the gaps that the units report before they fly.</summary>
    public IReadOnlyList<double?> StandingM { get; init; } = [];

    /// <summary>Set once the files are written, so that nothing more will change.</summary>
    public bool Over { get; init; }

    /// <summary>The path of the report, which /report serves.</summary>
    public string? Report { get; init; }

    public RunPhase Phase { get; init; }

    public double TimeS { get; init; }

    /// <summary>How long ago the flight last told of itself. The server answers on, even if the flight's thread stands still.</summary>
    public double AgeS { get; init; }

    /// <summary>Whether the operator has asked to stop, on any page or at the terminal.</summary>
    public bool StopAsked { get; init; }

    /// <summary>Why this flight is being braked or stopped.</summary>
    public Outcome? Ending { get; init; }

    public Outcome? Outcome { get; init; }

    /// <summary>This flight's.</summary>
    public ImmutableList<RunWarning> Warnings { get; init; } = [];

    /// <summary>Those of a series' earlier trials.</summary>
    public IReadOnlyList<RunWarning> EarlierWarnings { get; init; } = [];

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
