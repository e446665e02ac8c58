using System.Diagnostics;

namespace Eas.Sweeps;

/// <summary>The trial that is about to be flown.</summary>
/// <param name="Values">What is varied, as KEY = VALUE.</param>
/// <param name="Left">An estimate for the rest of the series, with this trial.</param>
public sealed record SeriesProgress(int Trial, int Count, IReadOnlyList<string> Values, TimeSpan Left)
{
    private readonly long began = Stopwatch.GetTimestamp();

    /// <summary>With the time that is left by now.</summary>
    public override string ToString()
    {
        double minutes = Math.Max(1, Math.Ceiling((Left - Stopwatch.GetElapsedTime(began)).TotalMinutes));
        return string.Join(", ", [$"Trial {Trial} of {Count}", .. Values, $"about {minutes} min left"]);
    }
}
