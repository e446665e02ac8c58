namespace Eas.Boards;

/// <summary>A circular coil, with its resistance at room temperature.</summary>
public sealed record CoilDescription(int Turns, double RadiusMetres, double ResistanceOhms, double InductanceHenries)
{
    public double AreaSquareMetres => Math.PI * RadiusMetres * RadiusMetres;
}
