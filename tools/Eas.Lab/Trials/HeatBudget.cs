using Eas.Boards;
using Eas.Experiments;
using Firmware.Core.Control;
using Firmware.Core.Safety;
using Firmware.Core.Settings;

namespace Eas.Trials;

/// <summary>How warm the coils may be when a trial begins, in percent of their budget, so that it does not end as too hot.</summary>
/// <param name="WantedPercent">Worth waiting for while the coils cool.</param>
/// <param name="MostPercent">Enough, by the trials so far, if they cool no further.</param>
public sealed record HeatBudget(int WantedPercent, int MostPercent)
{
    /// <summary>Units arm below 80 %. A little less leaves room for the way to the start.</summary>
    public const int ToArmPercent = CoilHeat.CoolPercent - 5;

    // A coil cools ever more slowly, so less is not worth the wait unless a trial has needed it.
    private const int LeastWantedPercent = 20;

    // Reports are rounded down, and no two trials are quite alike.
    private const int SparePercent = 3;

    /// <param name="experiment">With its units as they have described themselves.</param>
    /// <param name="risePercent">The most that a trial has been seen to add; 0 before the first.</param>
    public static HeatBudget Of(Experiment experiment, int risePercent)
    {
        int most = Math.Clamp(experiment.AllUnits().Min(unit => FullPercent(unit, experiment.Tones)) - risePercent, 1, ToArmPercent);

        // A trial that ends cool enough to arm spares the gliders a wait without current.
        double wanted = Math.Min(experiment.AllUnits().Min(unit => SurePercent(experiment, unit)), ToArmPercent - risePercent);
        return new HeatBudget((int)Math.Min(Math.Max(wanted, LeastWantedPercent), most), most);
    }

    /// <summary>The highest current limit that a coil can bear for a time, from the heat that it has.</summary>
    public static double BearableA(UnitDescription unit, Tones tones, int heatPercent, double seconds)
    {
        double kept = Kept(unit, seconds);
        return Math.Sqrt(Math.Max(0, FullPercent(unit, tones) - (heatPercent * kept)) / ((1 - kept) * SteadyPercentPerA2(unit, tones)));
    }

    // From here the budget lasts at the highest current throughout.
    private static double SurePercent(Experiment experiment, UnitDescription unit)
    {
        double kept = Kept(unit, Math.Max(0, experiment.DurationS - experiment.ControlStartS));
        double added = (1 - kept) * SteadyPercentPerA2(unit, experiment.Tones) * SquaresA2(experiment);
        return Math.Max(0, FullPercent(unit, experiment.Tones) - added) / kept;
    }

    // A unit ends a run early enough to brake. This takes its own current limit, and the hottest flat top.
    private static int FullPercent(UnitDescription unit, Tones tones)
    {
        UnitSettings settings = unit.ToSettings();
        int gain = tones == Tones.Sine ? ToneGain.OfSine : 2 * ToneGain.OfSine;
        return CoilHeat.HottestPercent(settings, gain, settings.CurrentLimitMicroamps) - SparePercent;
    }

    // As on the unit, a coil sheds heat in proportion to what it holds.
    private static double Kept(UnitDescription unit, double seconds) =>
        Math.Exp(-seconds * unit.Limits.ContinuousPowerWatts / unit.Limits.HeatBudgetJoules);

    // By an amplitude's square. A flat top heats at most as a steady current does.
    private static double SteadyPercentPerA2(UnitDescription unit, Tones tones) =>
        (tones == Tones.Sine ? 50 : 100) * unit.Coil.ResistanceOhms / unit.Limits.ContinuousPowerWatts;

    private static double SquaresA2(Experiment experiment)
    {
        double Squares(int place) => Math.Pow(experiment.Links.ElementAtOrDefault(place)?.LeftAmplitudeA ?? 0, 2)
            + Math.Pow(experiment.Links.ElementAtOrDefault(place - 1)?.RightAmplitudeA ?? 0, 2);
        double most = experiment.CurrentLimitA * experiment.CurrentLimitA;
        return experiment.Controller == ControllerKind.OpenLoop ? experiment.Units.Select((_, place) => Squares(place)).Max() : most;
    }
}
