using System.Text;
using CsCheck;
using Eas.Bench;
using Eas.Bench.Scopes;
using Eas.Core.Tests;
using Eas.Files;

namespace Eas.Lab.Tests.Bench;

/// <summary>Exports that are put together from a way to give the time, a way to give the current, comments and a dialect.</summary>
public sealed class ScopePropertyTests : IDisposable
{
    // The last two put a midnight and a full minute into the capture.
    private static readonly int[] StartsMs = [0, 36_008_700, 86_399_950, 3_599_980];

    // Each column's cell follows from the milliseconds of the day, and those since the first sample.
    private static readonly (string Settings, string Titles, Func<int, int, FormattableString> Cells)[] Times =
    [
        ("", "Time (s),", (_, ms) => $"{ms / 1e3:F3},"),
        ("", "Time [ms] since trigger,", (_, ms) => $"{ms},"),
        ("", "Time,Time Unit,", (_, ms) => $"{ms * 1000},us,"),
        ("# samplingrate: 500 Hz\n", "", (_, _) => $""),
        ("Sample Interval,0.002\n", "Index,", (_, ms) => $"{ms / 2},"),
        ("", "Time,", (day, _) => $"{Clock(day)}.{day % 1000:D3},"),
        ("", "Time,Elapsed (ms),", (day, ms) => $"{Clock(day)},{ms},"),
        ("", "Date,Time,Fractional Seconds,", (day, _) => $"01/01/2026,{Clock(day)},{day % 1000 / 1e3:.000000},"),
        ("", "Time,ms,", (day, _) => $"{Clock(day)},{day % 1000},"),
        ("", "Hour,Minute,Second,Millisecond,", (day, _) => $"{day / 3_600_000 % 24},{day / 60_000 % 60},{day / 1000 % 60},{day % 1000},"),
        ("", "sec,nsec,", (day, _) => $"{1_767_225_600 + (day / 1000)},{day % 1000 * 1_000_000},"),
    ];

    private static readonly (string Titles, double? AmpsPerVolt, Func<double, FormattableString> Cells)[] Currents =
    [
        ("CH2 (A)", null, amps => $"{amps:F4}"),
        ("CH2 [mV]", 10, amps => $"{amps * 100:F2}"),
        ("CH2 (mA) coil", null, amps => $"{amps * 1000:F1}"),
        ("ch2_mV_filtered", 10, amps => $"{amps * 100:0.00000E+00}"),
        ("CH2,Unit", null, amps => $"{amps:F4},Amp DC"),
        ("CH2,Unit", null, amps => Math.Abs(amps) < 0.5 ? (FormattableString)$"{amps * 1000:F1},mA" : $"{amps:F4},A"),
    ];

    private static readonly string[] Comments =
        ["# UNIX-Time: 1767261600.5455", "#", "% Time, CH1", "// 0.5,0.25", "# CH2 (V); re-armed", "  # 12:00:01", "; block 2"];

    private static readonly Gen<Export> Cases = Gen.Select(
        Gen.Int[0, Times.Length - 1], Gen.Int[0, Currents.Length - 1], Gen.OneOf(StartsMs), Gen.Int[25, 700],
        Gen.Select(Gen.Int[1, 700], Gen.OneOf(Comments)).Array[0, 12], Gen.OneOf(',', ';', '\t'), Gen.Bool,
        (time, current, startMs, count, remarks, separator, other) => new Export(time, current, startMs, count, remarks, separator, other));

    private readonly string path = Path.GetTempFileName();

    public void Dispose() => File.Delete(path);

    [Fact]
    public void EveryMixtureGivesTheSamplesThatWereWritten() => Cases.ForAll(150, export =>
    {
        File.WriteAllText(path, export.Text(), export.Count % 2 == 0 ? Encoding.UTF8 : Encoding.Unicode);
        Waveform read = ScopeFile.Read(path, export.Probe);
        Assert.Equal(export.Count, read.Count);
        for (int n = 0; n < read.Count; n++)
        {
            Assert.Equal(n * 0.002, read.TimeS[n] - read.TimeS[0], 1e-9);
            Assert.Equal(Amps(n), read.CurrentA[n], 1e-9);
        }
    });

    [Fact]
    public void ADamagedFileIsRefusedByNameOrGivesFiniteSamplesInOrder()
    {
        string[] scraps = ["", ",", ";", "\t", "\n", "\"", "#", "(", ")", "-", ":", "=", " ", "e999", "NaN", "1e308", "\n,,\n", "ms", "9"];
        var damage = Gen.Select(Gen.Double[0, 1], Gen.Int[0, 12], Gen.OneOf(scraps)).Array[1, 4];
        Gen.Select(Cases, Gen.Int[1, 30], damage).ForAll(500, drawn =>
        {
            (Export export, int count, (double, int, string)[] edits) = drawn;
            string text = (export with { Count = count }).Text();
            foreach ((double share, int cut, string scrap) in edits)
            {
                int at = (int)(share * share * text.Length);
                text = text[..at] + scrap + text[Math.Min(text.Length, at + cut)..];
            }

            File.WriteAllText(path, text);
            try
            {
                Waveform read = ScopeFile.Read(path, export.Probe);
                Assert.All(read.CurrentA.Concat(read.TimeS), value => Assert.True(double.IsFinite(value), text));
                Assert.Equal(read.TimeS.Order(), read.TimeS);
            }
            catch (InputException refusal)
            {
                Assert.StartsWith(path, refusal.Message);
            }
        });
    }

    private static double Amps(int n) => Math.Round(Math.Sin((Math.Tau * 20 * n * 0.002) + 0.3), 4);

    private static string Clock(int dayMs) => Invariant($"{dayMs / 3_600_000 % 24:D2}:{dayMs / 60_000 % 60:D2}:{dayMs / 1000 % 60:D2}");

    /// <param name="Remarks">Each comes after so many samples.</param>
    /// <param name="Other">Whether another channel stands before the current's.</param>
    private sealed record Export(
        int Time, int Current, int StartMs, int Count, (int After, string Text)[] Remarks, char Separator, bool Other)
    {
        public ProbeSettings Probe => new() { Channel = "2", AmpsPerVolt = Currents[Current].AmpsPerVolt };

        public string Text()
        {
            string InDialect(string line) => Separator == ';' ? line.Replace(',', ';').Replace('.', ',') : line.Replace(',', Separator);
            string Row(int n) => Invariant(Times[Time].Cells(StartMs + (2 * n), 2 * n)) + (Other ? Invariant($"{4 * Amps(n):F4},") : "")
                + Invariant(Currents[Current].Cells(Amps(n)));

            string head = $"{Times[Time].Settings}{Times[Time].Titles}{(Other ? "CH1 (V)," : "")}{Currents[Current].Titles}";
            return string.Join('\n', Enumerable.Range(0, Count)
                .SelectMany(n => Remarks.Where(remark => remark.After == n + 1).Select(remark => remark.Text).Prepend(InDialect(Row(n))))
                .Prepend(InDialect(head)));
        }
    }
}
