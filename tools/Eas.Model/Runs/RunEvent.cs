using Eas.Experiments;

namespace Eas.Runs;

/// <summary>Something that happened once: a refusal, a stop, a goal change.</summary>
/// <param name="Unit">Null when it concerns the whole run.</param>
/// <param name="Name">A kebab-case name, for scripts.</param>
/// <param name="Detail">Words for people.</param>
public sealed record RunEvent(double TimeS, int? Unit, string Name, string Detail = "")
{
    /// <summary>Set when every unit has taken goals that the operator gave during the run.</summary>
    public GoalChange? LiveGoals { get; init; }

    /// <summary>Set when the event also belongs among the summary's warnings.</summary>
    public RunWarning? Warning { get; init; }

    /// <summary>Set when the units have flown to the start, and it has been measured.</summary>
    public MeasuredStart? Start { get; init; }
}
