using Eas.Runs;

namespace Eas.Sweeps;

/// <summary>The trial that is about to be flown.</summary>
/// <param name="Values">What is varied, as KEY = VALUE.</param>
/// <param name="Left">An estimate for the rest of the series, with this trial.</param>
public sealed record SeriesProgress(int Trial, int Count, IReadOnlyList<string> Values, TimeSpan Left)
{
    /// <summary>Of the trials so far: one for each reason, which names its trials.</summary>
    public IReadOnlyList<RunWarning> Warnings { get; internal init; } = [];

    /// <summary>The part of <see cref="Left"/> that is allowed for this trial's way to the start.</summary>
    internal double OverheadS { get; init; }

    /// <summary>Why an earlier flight of this trial was set aside, if one was.</summary>
    internal string? SetAsideFor { get; init; }

    /// <summary>The same once the start is reached, at a time of the trial's run. Until then, no time counts as progress.</summary>
    public SeriesProgress At(double timeS) => this with { Left = Left - TimeSpan.FromSeconds(OverheadS + timeS), OverheadS = 0 };

    public override string ToString()
    {
        string again = SetAsideFor is null ? "" : $" (again, after {SetAsideFor})";
        double minutes = Math.Max(1, Math.Ceiling(Left.TotalMinutes));
        return string.Join(", ", [$"Trial {Trial} of {Count}{again}", .. Values, $"about {minutes} min left"]);
    }
}
