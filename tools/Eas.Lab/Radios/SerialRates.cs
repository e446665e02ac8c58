namespace Eas.Ground;

/// <summary>An XBee's BD setting: a small code for a standard rate, or else the rate itself.</summary>
public static class SerialRates
{
    public const int Factory = 9600;

    /// <summary>What a Series 1 makes of 115,200 baud.</summary>
    public const int Series1Fastest = 111_111;

    /// <summary>By their codes. A Series 1 has them up to 115,200 baud, and an S2C up to 230,400.</summary>
    public static IReadOnlyList<int> Standard { get; } =
        [1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 921_600];

    public static int Baud(long setting) => setting < Standard.Count ? Standard[(int)setting] : (int)setting;

    public static int Setting(int baud) =>
        Enumerable.Range(0, Standard.Count).FirstOrDefault(code => Math.Abs(Standard[code] - baud) * 200 < baud, baud);

    /// <summary>Whether two ends understand each other. A Series 1's 111,111 baud passes for 115,200.</summary>
    public static bool Agree(int baud, int other) => Math.Abs(baud - other) <= 0.04 * Math.Max(baud, other);
}
