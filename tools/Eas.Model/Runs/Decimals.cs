namespace Eas.Runs;

/// <summary>Digits after the point in the CSV files.</summary>
public static class Decimals
{
    public const int Periods = 1;
    public const int EventSeconds = 3;
    public const int SampleSeconds = 4;
    public const int Metres = 6;
    public const int Amps = 4;
    public const int Newtons = 6;
}
