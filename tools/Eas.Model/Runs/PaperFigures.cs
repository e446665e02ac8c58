using Eas.Boards;
using Eas.Experiments;
using static Eas.Runs.RunSource;

namespace Eas.Runs;

/// <summary>The results that Kamat, Sunny, Seigler and Hoagg report for their eight experiments, in SI units.</summary>
public static class PaperFigures
{
    // As much as a lab's own weighing and measuring may differ from the paper's.
    private const double Alike = 0.1;

    /// <summary>None unless a built-in experiment flies unchanged on units like the paper's: the figures say nothing of others.</summary>
    public static IReadOnlyList<PaperFigure> For(Experiment experiment) =>
        experiment.AllUnits().All(IsLikeThePapers) ? Of(BuiltInExperiments.Identify(experiment)) : [];

    private static bool IsLikeThePapers(UnitDescription unit)
    {
        bool Near(Func<UnitDescription, double> figure) => Math.Abs((figure(unit) / figure(UnitCatalog.Shipped(1))) - 1) <= Alike;
        return Near(of => of.MassKilograms) && Near(of => of.Coil.Turns * of.Coil.AreaSquareMetres)
            && Near(of => Math.Min(of.Limits.CurrentAmps, ExperimentLimits.MaxCurrentA));
    }

    private static IReadOnlyList<PaperFigure> Of(string? builtIn) => builtIn switch
    {
        "paper-1" => [new(Hardware, 0, null, new() { FinalGapM = 0.38 })],
        "paper-2" => [new(Hardware, 0, null, new() { FinalGapM = 0.56 })],
        "paper-3" =>
        [
            Transient(Hardware, 1, 18.7, 7.6e-3, 2.99e-3, 2.02e-4),
            Transient(Hardware, 2, 19.1, 9.5e-3, 2.85e-3, 2.27e-4),
            Steady(0, 19, 7.7e-4, 2.7e-3, 9.3e-7),
            Transient(Simulation, 1, 17.2, 5.5e-3, 2.67e-3, 1.43e-4),
            Transient(Simulation, 2, 17.4, 4.7e-3, 2.61e-3, 1.41e-4),
        ],
        "paper-4" =>
        [
            Transient(Hardware, 1, 20.2, 10.2e-3, 2.79e-3, 2.38e-4),
            Transient(Hardware, 2, 20.5, 12.2e-3, 3.38e-3, 2.62e-4),
            Steady(0, 20, 5.3e-4, 1.7e-3, 4.3e-7),
            Transient(Simulation, 1, 17.9, 5.9e-3, 3.48e-3, 1.66e-4),
            Transient(Simulation, 2, 17.9, 5.8e-3, 3.22e-3, 1.64e-4),
        ],
        "paper-5" =>
        [
            new(Hardware, 0, null, new() { SettlingS = 35, PeakForceN = 6.6e-3 }),
            new(Hardware, 0, null, new() { SettlingS = 90 }, LegIndex: 1),
        ],
        "paper-6" => [Steady(0, 25.4, 6.3e-4), Steady(1, 22.3, 6.8e-4), Steady(null, 24, 6.5e-4, 2.7e-3, 6.7e-7)],
        "paper-7" => [Steady(0, 17.2, 4.7e-4), Steady(1, 20.9, 5.3e-4), Steady(null, 20, 4.9e-4, 2.3e-3, 3.8e-7)],
        "paper-8" => [Steady(0, 22.4, 5.6e-4), Steady(1, 22.6, 6.3e-4), Steady(null, 23, 5.9e-4, 2.6e-3, 5.7e-7)],
        _ => [],
    };

    private static PaperFigure Transient(
        RunSource source, int unit, double settlingS, double overshootM, double peakN, double rmsN) =>
        new(source, 0, unit, new() { SettlingS = settlingS, OvershootM = overshootM, PeakForceN = peakN, RmsForceN = rmsN });

    private static PaperFigure Steady(int? link, double settlingS, double meanM, double? maxM = null, double? varianceM2 = null) =>
        new(Hardware, link, null,
            new() { SettlingS = settlingS, MeanErrorM = meanM, MaxErrorM = maxM, ErrorVarianceM2 = varianceM2 });
}
