namespace Eas.Ground.Watching;

/// <summary>What the watch takes a sound rig to be. Its verdicts rest on these.</summary>
internal static class SoundLimits
{
    /// <summary>The least share of the modelled force. The self-test fails a link below the same.</summary>
    public const double LeastScale = 0.3;

    /// <summary>A track on which gliders rest at all is level to within this force. Ten times the bench plant's tilt.</summary>
    public const double LevelN = 0.3e-3;

    /// <summary>A link counts as driven from this force on. Less may well be lost in <see cref="LevelN"/>.</summary>
    public const double DrivenN = 0.5e-3;

    /// <summary>
    /// Coils whose strongest force is below this may be sound and still lose to the track: at <see cref="LeastScale"/> they give
    /// twice <see cref="LevelN"/>. The shipped coils are this weak beyond about 0.65 m.
    /// </summary>
    public const double WeakN = 2 * LevelN / LeastScale;

    /// <summary>The most <c>range_noise_m</c>: three times the bench plant's.</summary>
    public const double RangeNoiseM = 4e-3;
}
