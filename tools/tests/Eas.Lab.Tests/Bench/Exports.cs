using Eas.Bench;

namespace Eas.Lab.Tests.Bench;

/// <summary>One capture in each maker's layout: 400 samples, 1 ms apart, from -0.2 s.</summary>
internal static class Exports
{
    public const int Count = 400;

    public static double TimeS(int n) => (n - 200) / 1000.0;

    /// <summary>1 A at 20 Hz through a 100 mV/A probe.</summary>
    public static double ProbeV(int n) => Math.Round(0.1 * Math.Sin(Math.Tau * 20 * TimeS(n)), 5);

    public static double CommandV(int n) => 40 * ProbeV(n);

    public static string Text(string layout) => layout switch
    {
        "rigol-sequence" => "X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-2.220000e-01,1.000000e-03\n"
            + Rows(n => $"{n + 22},{ProbeV(n):e4},{CommandV(n):e5},"),
        "rigol-tinc" => "CH1V,CH2V,t0 =-2.000000e-01, tInc = 1.000000e-03,\n" + Rows(n => $"{ProbeV(n):e6},{CommandV(n):e6},,"),
        "rigol-time" => "Time(s),CH1(V),CH2(V),t0 = -0.2s, tInc = 0.001s,\n" + Plain(",,"),
        "rigol-old" => ",CH1,CH2\nSecond,Volt,Volt\n" + Plain(", "),
        "rigol-pairs" => "X(CH1),CH1,X(CH2),CH2\nSecond,Volt,Second,Volt\n"
            + Rows(n => $"{TimeS(n)},{ProbeV(n)},{TimeS(n)},{CommandV(n):F4}"),
        "siglent" => "Record Length,Analog:400\nSample Interval,CH1:0.001 CH2:0.001\nVertical Units,CH1:V CH2:V,,\nHorizontal Units,s,,\n"
            + "Horizontal Scale,0.05,,\n\nSource,CH1,CH2\nSecond,Value,Value\n" + Plain(""),
        "siglent-unnamed" => "Record Length,Analog:400\nSample Rate,1000.0\nHorizontal Scale, 0.050000000\nSecond,Volt,Volt\n" + Plain(""),
        "tektronix" => "Model,MDO3014\nFirmware Version,1.20\n\nWaveform Type,ANALOG,\nHorizontal Units,s,\nSample Interval,0.001,\n"
            + "Record Length,400,\nVertical Units,V,V\n,,\nLabel,,\nTIME,CH1,CH2\n" + Plain(""),
        "tektronix-beside" => Rows(
            n => $"{Beside(n, 1)},{TimeS(n),16:F12},{ProbeV(n),10:F5},,{Beside(n, 2)},{TimeS(n),16:F12},{CommandV(n),10:F5},"),
        "keysight" => "x-axis,1,2\nsecond,Volt,Volt\n-201.000E-03,,\n"
            + Rows(n => $"{TimeS(n):+0.0000E+00;-0.0000E+00},{ProbeV(n):E5},{CommandV(n):E5}"),
        "milliseconds" => "nr,Time [ms],CH1 (mV),CH2 (V)\n" + Rows(n => $"{n},{n - 200},{ProbeV(n) * 1000:F2},{CommandV(n):F4}"),
        _ => Plain(""),
    };

    public static string Rows(Func<int, FormattableString> row) =>
        string.Concat(Enumerable.Range(0, Count).Select(n => Invariant(row(n)) + "\n"));

    private static string Plain(string end) => Rows(n => $"{TimeS(n):F3},{ProbeV(n):F5},{CommandV(n):F4}{end}");

    private static string Beside(int row, int channel) => row switch
    {
        0 => "Record Length,4.000000e+02,",
        1 => "Sample Interval,1.000000e-03,",
        6 => $"Source,CH{channel},",
        7 => "Vertical Units,V,",
        12 => "Pt Fmt,Y,",
        _ => ",,",
    };
}
