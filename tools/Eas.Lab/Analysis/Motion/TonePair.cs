namespace Eas.Analysis.Motion;

/// <summary>Two link ends, on different units, whose tones share a frequency. They pull on each other, neighbours or not.</summary>
/// <param name="Gain">Their mean force as a multiple of that of two sines with the same amplitudes.</param>
internal readonly record struct TonePair(int LeftEnd, int RightEnd, double Gain)
{
    /// <summary>The left unit's place. The pair acts across the links from this one up to, but without, <see cref="Right"/>.</summary>
    public int Left => ChainModel.PlaceOf(LeftEnd);

    /// <summary>The right unit's place.</summary>
    public int Right => ChainModel.PlaceOf(RightEnd);

    /// <param name="gapsM">By link.</param>
    public double DistanceM(ReadOnlySpan<double> gapsM)
    {
        double distanceM = 0;
        foreach (double gapM in gapsM[Left..Right])
        {
            distanceM += gapM;
        }

        return distanceM;
    }
}
