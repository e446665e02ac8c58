namespace Eas.Ground.Watching;

/// <summary>The evidence that a verdict takes, as a likelihood-ratio statistic: a difference of deviance. n² is n deviations.</summary>
internal static class Thresholds
{
    /// <summary>Stops a run by itself. Five and a half deviations, because many windows are tested in every period.</summary>
    public const double Stop = 30;

    /// <summary>Is worth a warning. Four deviations.</summary>
    public const double Warn = 16;

    /// <summary>Names the cause of something else that ends the run. Three deviations.</summary>
    public const double Blame = 9;

    /// <summary>Lets a gap go on beyond its span. Two deviations.</summary>
    public const double Acquit = 4;
}
