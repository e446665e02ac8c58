using System.Globalization;
using System.Text;
using Eas.Bench;
using Eas.Bench.Analysis;
using Eas.Bench.Scopes;
using Eas.Files;

namespace Eas.Lab.Tests.Bench;

public sealed class ScopeFileTests : IDisposable
{
    private static readonly ProbeSettings TwoChannels = new() { Channel = "ch1", Reference = "2", AmpsPerVolt = 10 };
    private readonly string path = Path.GetTempFileName();

    public void Dispose() => File.Delete(path);

    [Theory]
    [InlineData("rigol-sequence")]
    [InlineData("rigol-tinc")]
    [InlineData("rigol-time")]
    [InlineData("rigol-old")]
    [InlineData("rigol-pairs")]
    [InlineData("siglent")]
    [InlineData("siglent-unnamed")]
    [InlineData("tektronix")]
    [InlineData("tektronix-beside")]
    [InlineData("keysight")]
    [InlineData("milliseconds")]
    [InlineData("bare")]
    public void EachLayoutGivesTheSameSamplesHoweverItIsSaved(string layout)
    {
        string text = Exports.Text(layout);
        string quoted = string.Join('\n', text.Split('\n').Select(line => $"\"{line.Replace(",", "\",\"").Replace('.', ',')}\""));
        string[] forms =
        [
            text, text.Replace("\n", "\r\n"), text.Replace(',', '\t'), text.Replace(',', ';').Replace('.', ','), quoted,
            $"Unit 2 on the bench\n\n{text.Replace("\n", "\n,,\n")}\n\n",
        ];
        foreach ((string form, Encoding encoding) in forms.Select(form => (form, Encoding.UTF8)).Append((text, Encoding.Unicode)))
        {
            File.WriteAllText(path, form, encoding);
            Waveform read = ScopeFile.Read(path, TwoChannels);
            Assert.Equal(Exports.Count, read.Count);
            for (int n = 0; n < read.Count; n++)
            {
                Assert.Equal(Exports.TimeS(n), read.TimeS[n], 1e-9);
                Assert.Equal(10 * Exports.ProbeV(n), read.CurrentA[n], 1e-9);
                Assert.Equal(Exports.CommandV(n), read.CommandV![n], 1e-9);
            }
        }
    }

    [Theory]
    [InlineData("time_s,current1_a\n0,0.5\n1,0.25\n", 0.5)]
    [InlineData("x-axis,1\nsecond,Ampere\n0,0.5\n1,0.25\n", 0.5)]
    [InlineData("Vertical Units,A\nTIME,CH4\n0,0.5\n1,0.25\n", 0.5)]
    [InlineData("current (mA),time\n500,0\n250,1\n", 0.5)]
    [InlineData("CH1,Source\nAmpere,Second\n0.5,0\n0.25,1\n", 0.5)]
    [InlineData("CH4A,t0 =0, tInc = 1,\n0.5,,\n0.25,,\n", 0.5)]
    [InlineData("Record Length,3,,Source,CH1\nVertical Units,A,,Second,Value\n,,,0,0.5\n,,,1,0.25\n", 0.5)]
    public void ALoneChannelInAmpsNeedsNoOptions(string text, double firstA)
    {
        Waveform read = Read(text, new ProbeSettings());
        Assert.Equal([0, 1], read.TimeS);
        Assert.Equal([firstA, firstA / 2], read.CurrentA);
    }

    [Fact]
    public void TheProbesZeroIsTakenOffBeforeItsScale() =>
        Assert.Equal([-1, 1], Read("t,v\n0,2\n1,1\n", new ProbeSettings { AmpsPerVolt = -2, Zero = 1.5 }).CurrentA);

    [Fact]
    public void TimesOfThreeDigitsAreSpacedEvenlyAgain()
    {
        Waveform read = Read("time,i_a\n" + Exports.Rows(n => $"{1 + (n * 0.001):0.00E+00},{n}"), new ProbeSettings());
        Assert.Equal(1.2, read.TimeS[200], 1e-3);
        Assert.Equal(0.001, read.TimeS[201] - read.TimeS[200], 1e-5);
    }

    [Theory]
    [InlineData("", "no row of a time and a value")]
    [InlineData("time,CH1,CH2\n0,1,2\n", "which channel is the current: CH1, CH2")]
    [InlineData("time,CH1V\n0,1\n", "is in volts")]
    [InlineData("0,1\n1,2\n", "has no unit")]
    [InlineData("time,i_a\n0,1\n\n1,oops\n", "line 4: \"oops\" in column 2 is not a number")]
    [InlineData("time,i_a\nN/A,0.5\n1,0.25\n", "line 2: \"N/A\" in column 1 is not a number")]
    [InlineData("time,i_a\n0,001,1,5\n0,002,1,6\n", "line 2: 4 cells")]
    [InlineData("time;i_a\n0,001;1,5\n0,002;1.234\n", "line 3: \"1.234\" is ambiguous")]
    [InlineData("time,i_a\n0,1\n1,9.9E+37\n", "line 3: \"9.9E+37\" marks a point beyond")]
    [InlineData("time,i_a\n0,1\n1,-inf\n", "line 3: \"-inf\" marks a point beyond")]
    [InlineData("time,i_a\n0,1\n1,2\n0,1\n", "line 4: time goes back")]
    [InlineData("time,i_a\n1,1\n1,2\n1,1\n", "line 3: the time repeats")]
    [InlineData("time,i_a\n0,1\n#N/A,2\n2,1\n3,1\n", "line 3: \"#N/A\" in column 1 is not a number")]
    [InlineData("time,value,unit\n0,1,A\n1,2,V\n", "line 3: the unit in column 3 changes from \"A\" to \"V\"")]
    [InlineData("X,CH1,\nSequence,Ampere,\n0,1,\n1,2,\n", "line 3: the samples are counted")]
    [InlineData("X,CH1,Start,Increment\nSequence,Ampere,0,0\n0,1\n", "increment must be a positive")]
    public void WhatIsUnclearIsRefusedWithItsCause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text, new ProbeSettings())).Message);

    [Fact]
    public void AnEmptyCellTakesItsTimeAndARemarkIsRefused()
    {
        var probe = new ProbeSettings { Channel = "2", SampleRateHz = 1 };
        Assert.Equal([0, 2, 3], Read("CH1V,CH2A\n1,1\n1,\n1,2\n1,3\n", probe).TimeS);
        Assert.Contains(
            "line 3: the line is not a sample",
            Assert.Throws<InputException>(() => Read("CH1V,CH2A\n1,1\npaused\n1,2\n1,3\n", probe)).Message);
    }

    [Fact]
    public void ALongFileKeepsEverySampleInOrder()
    {
        int[] counts = [.. Enumerable.Range(0, 70_000)];
        Waveform read = Read("time,i_a\n" + string.Join('\n', counts.Select(n => $"{n},{n}")), new ProbeSettings());
        Assert.Equal(counts.Select(n => (double)n), read.CurrentA);

        List<double> shares = [];
        ScopeFile.Read(path, new ProbeSettings(), shares.Add);
        Assert.InRange(shares[0], 0.1, 0.2);
        Assert.InRange(shares[^1], 0.9, 1);
    }

    [Fact]
    public void ACaptureBeyondWhatMemoryKeepsGivesTheSameFindings()
    {
        File.WriteAllLines(path, Enumerable.Range(0, 1_200_000)
            .Select(n => Invariant($"{n / 10_000.0},{Math.Sin(Math.Tau * n / 500) + (n == 700_001 ? 9 : 0):F4}")));
        var probe = new ProbeSettings { AmpsPerVolt = 1 };
        Waveform whole = ScopeFile.Read(path, probe);
        Assert.Equal(Enumerable.Range(0, 1_200_000).Select(n => n / 10_000.0), whole.TimeS);
        Assert.Equal(700_001, Array.IndexOf(whole.CurrentA, whole.CurrentA.Max()));

        using Recording capture = ScopeFile.Open(path, probe);
        Findings streamed = BenchAnalysis.Run(capture, [new Tone(20, 1)]);
        Assert.Equal(1, streamed.Tones[0].AmplitudeA, 1e-4);
        Assert.Equal(BenchAnalysis.Run(whole, [new Tone(20, 1)]).Checks, streamed.Checks);
    }

    [Fact]
    public void NumbersOfEveryLengthAreReadToTheLastBit()
    {
        var random = new Random(1);
        string[] cells = [.. Enumerable.Range(0, 5000).Select(n => ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-25, 25)))
            .ToString(n % 2 == 0 ? $"F{n % 19}" : $"0.{new string('0', n % 19)}e+00", CultureInfo.InvariantCulture))];
        Waveform read = Read("time,i_a\n" + string.Join('\n', cells.Select((cell, n) => $"{n},{cell}")), new ProbeSettings());
        Assert.Equal(cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)), read.CurrentA);
    }

    [Fact]
    public void AHugeFileIsRefusedByItsSize()
    {
        using (FileStream file = File.OpenWrite(path))
        {
            file.SetLength((ScopeFile.MostMegabytes * 1_000_000L) + 1);
        }

        Assert.Contains("limit of 500 MB", Assert.Throws<InputException>(() => ScopeFile.Read(path, TwoChannels)).Message);
    }

    private Waveform Read(string text, ProbeSettings probe)
    {
        File.WriteAllText(path, text);
        return ScopeFile.Read(path, probe);
    }
}
