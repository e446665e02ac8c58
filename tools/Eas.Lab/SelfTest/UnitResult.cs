using Eas.Experiments;
using Firmware.Core.Settings;

namespace Eas.SelfTest;

/// <summary>What a self-test measured of one unit. Null stands for not measured.</summary>
/// <param name="CpuScale">As <c>--plant-set cpu_scale</c> takes it.</param>
/// <param name="SyncLoss">From 0 to 1, as is <paramref name="ReportLoss"/>, which counts those that a slow board skips.</param>
/// <param name="LeftNoiseM">The deviation of one period's average range, as is <paramref name="RightNoiseM"/>.</param>
public sealed record UnitResult(
    int Unit, double? CpuScale = null, double? UpdatesPerS = null, int? FreeHeapBytes = null, double? SyncLoss = null,
    double? ReportLoss = null, bool? PhaseLocked = null, double? LeftNoiseM = null, double? RightNoiseM = null)
{
    internal static UnitResult Of(UnitRecord unit) => !unit.Heard ? new(unit.Number) : new(
        unit.Number, unit.CpuScale is { } scale ? Math.Round(scale, 2) : null, unit.Updates / Experiment.PeriodS,
        unit.FreeHeapBytes, unit.SyncLoss, unit.ReportLoss, unit.Last.PhaseLocked,
        unit.Ranges(Side.Left)?.NoiseM, unit.Ranges(Side.Right)?.NoiseM);
}
