using Eas.Runs;

namespace Eas.Trials;

/// <summary>What a flight may leave behind on the track. The operator must learn of it even if the flight's log is not kept.</summary>
internal static class Hazard
{
    public const string StopUnconfirmed = "stop-unconfirmed";

    public static bool IsToldBy(RunEvent happened) => happened.Name is StopUnconfirmed or RunWarning.LeftMoving or "braking-cut";
}
