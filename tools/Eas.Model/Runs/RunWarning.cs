namespace Eas.Runs;

/// <summary>Why a run's figures may mislead, however it ended. A warning changes no exit code.</summary>
/// <param name="Reason">A kebab-case name for scripts.</param>
/// <param name="Message">The same for people.</param>
public sealed record RunWarning(string Reason, string Message)
{
    /// <summary>The units did not stand where the experiment starts, so the run was another experiment.</summary>
    public const string StartDiffers = "start-differs";

    /// <summary>The coils went off while a gap changed by over 1.5 mm/s.</summary>
    public const string LeftMoving = "left-moving";

    /// <summary>A fault or the operator kept the gaps from being braked to rest.</summary>
    public const string BrakingCut = "braking-cut";

    /// <summary>A unit never answered the order to stop.</summary>
    public const string StopUnconfirmed = "stop-unconfirmed";

    /// <summary>The event by which a run's sink learns of it.</summary>
    public RunEvent At(double timeS, int? unit = null) => new(timeS, unit, Reason, Message) { Warning = this };
}
