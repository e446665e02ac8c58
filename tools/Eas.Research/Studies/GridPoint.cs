namespace Eas.Studies;

/// <summary>One point of a law's grid, with the settling times that it gives in the averaged mode.</summary>
/// <param name="Shape">Not a number for a law with one key.</param>
public sealed record GridPoint(double Size, double Shape, IReadOnlyList<SimulatedFigure> Settling)
{
    public double MisfitS { get; } = SimulatedFigure.MisfitS(Settling);
}
