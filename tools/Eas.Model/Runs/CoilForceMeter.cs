using Eas.Boards;
using Eas.Experiments;

namespace Eas.Runs;

/// <summary>
/// A link's mean force in each period, from the amplitudes that both ends logged, the force between two loops and the tone's gain.
/// It owes nothing to a controller's own model, so it compares controllers fairly.
/// </summary>
public sealed class CoilForceMeter
{
    private readonly CoilDescription[] coils;
    private readonly IReadOnlyList<ToneShape> shapes;
    private readonly (double TimeS, double GapM, double CurrentA)[] latest;

    public CoilForceMeter(Experiment experiment)
    {
        coils = [.. experiment.AllUnits().Select(unit => unit.Coil)];
        shapes = ToneShape.AllOf(experiment);
        latest = [.. LinkEnd.AllOf(experiment).Select(_ => (double.NegativeInfinity, 0.0, 0.0))];
    }

    /// <summary>Null until both ends have reported the row's period. Positive pushes apart.</summary>
    /// <param name="end">The row's place in <see cref="LinkEnd.AllOf"/>.</param>
    /// <returns>The force at the gap that this end estimates, and at that of the other end.</returns>
    public (double HereN, double ThereN)? Add(int end, TelemetryRow row)
    {
        if (row.TimeS <= latest[end].TimeS)
        {
            return null;
        }

        latest[end] = (row.TimeS, row.GapM, row.CurrentA);
        (int link, (double timeS, double gapM, double currentA)) = (end / 2, latest[end ^ 1]);

        // Amplitudes of equal sign attract.
        double At(double atM) => -shapes[link].Gain * row.CurrentA * currentA * CoilForce.MeanPull(coils[link], coils[link + 1], atM);
        return timeS == row.TimeS ? (At(row.GapM), At(gapM)) : null;
    }
}
