namespace Eas.Space;

/// <summary>The short form of a formation: satellites evenly spaced on a circle about the z axis.</summary>
/// <param name="LinksPerSide">Each satellite is linked to this many on either side.</param>
/// <param name="StartWarpM">The start is bent into a saddle that rises and falls by this.</param>
public sealed record Ring(int Count, int LinksPerSide, double StartSpacingM, double GoalSpacingM, double StartWarpM)
{
    public Satellite[] Satellites() =>
    [
        .. Enumerable.Range(0, Count)
            .Select(index => new Satellite(Place(index, StartSpacingM) with { Z = StartWarpM * Math.Cos(2 * Angle(index)) })),
    ];

    public Link[] Links(double alphaPerS2) =>
    [
        .. from step in Enumerable.Range(1, LinksPerSide)
           from index in Enumerable.Range(0, Count)
           let next = (index + step) % Count
           select Link.Between(index, next, Place(next, GoalSpacingM) - Place(index, GoalSpacingM), alphaPerS2),
    ];

    private double Angle(int index) => 2 * Math.PI * index / Count;

    private Vector3D Place(int index, double spacingM) =>
        spacingM / (2 * Math.Sin(Math.PI / Count)) * new Vector3D(Math.Cos(Angle(index)), Math.Sin(Angle(index)), 0);
}
