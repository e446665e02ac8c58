namespace Eas.Space;

/// <summary>Two satellites that see each other and share a tone.</summary>
/// <param name="Low">The lower-numbered end, counted from 0. Users count from 1.</param>
/// <param name="GoalM">Where the high end should be, seen from the low end: the paper's d_ji.</param>
/// <param name="AlphaPerS2">The spring, α_ij.</param>
public readonly record struct Link(int Low, int High, Vector3D GoalM, double AlphaPerS2)
{
    public string Name => $"{Low + 1}-{High + 1}";

    /// <summary>The link whose <paramref name="to"/> belongs at <paramref name="goalM"/> from the other end.</summary>
    public static Link Between(int from, int to, Vector3D goalM, double alphaPerS2) =>
        from < to ? new(from, to, goalM, alphaPerS2) : new(to, from, -goalM, alphaPerS2);

    /// <summary>The low end's position or velocity less the high end's: r_ij or v_ij.</summary>
    public Vector3D Across(ReadOnlySpan<Vector3D> values) => values[Low] - values[High];

    /// <summary>How far the low end is from where the high end wants it.</summary>
    public Vector3D ErrorM(ReadOnlySpan<Vector3D> positionsM) => Across(positionsM) + GoalM;
}
