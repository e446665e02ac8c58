using System.Text;
using Eas.Bench;
using Eas.Bench.Scopes;
using Eas.Files;
using static Eas.Lab.Tests.Bench.Exports;

namespace Eas.Lab.Tests.Bench;

/// <summary>The same current, 1 A at 20 Hz with 1 ms between samples, in the layouts of many instruments and programs.</summary>
public sealed class ScopeLayoutTests : IDisposable
{
    private const string Yokogawa = "\"Header Size\",9\n\"Model Name\",\"DLM2000\"\n\"TraceName\",\"CH1\",\"CH3\"\n\"BlockSize\",400,400\n"
        + "\"VUnit\",\"V\",\"A\"\n\"SampleRate\",1000.0,1000.0\n\"HResolution\",1.0E-03,1.0E-03\n\"HOffset\",-2.0E-01,-2.0E-01\n"
        + "\"HUnit\",\"s\",\"s\"\n\"Date\",\"2026/01/01\",\"2026/01/01\"\n\"Time\",\"12:00:00.1\",\"12:00:00.1\"\n";

    private const string Instek = "Format,1.0B,\nMemory Length,400,\nSource,CH2,\nVertical Units,V,\nVertical Scale,5.000e-02,\n"
        + "Horizontal Units,S,\nSampling Period,1.000e-03,\nTime,01-Jan-26 12:00:00,\n";

    private const string LabView = "LabVIEW Measurement,\nDate,2026/01/01\nTime,12:00:00.0\n***End_of_Header***,\nChannels,2,,\n"
        + "Samples,400,400,\nY_Unit_Label,Volts,Volts,\nX_Dimension,Time,Time,\nX0,0.0E+0,0.0E+0,\nDelta_X,0.001000,0.001000,\n"
        + "***End_of_Header***,,,\nX_Value,Voltage_0,Voltage_1,Comment\n";

    private readonly string path = Path.GetTempFileName();

    public void Dispose() => File.Delete(path);

    /// <param name="row">See <see cref="Write"/>.</param>
    [Theory]
    [InlineData("Time,Channel A,Channel B\n(ms),(V),(V)\n\n", "{ms},{v},{c}", "1", 10.0)]
    [InlineData("Time,Channel A,Channel B\n(ms),(V),(V)\n\n", "{ms},{v},{c}", "Channel A", 10.0)]
    [InlineData("Time,Channel A\n(ms),(mA)\n\n", "{ms},{ma}", null, null)]
    [InlineData("Time,Channel A,Channel B\n", "{s},{v},{c}", "A", 10.0)]
    [InlineData("Time,Channel A\n", "{s},{v}", null, 10.0)]
    [InlineData("Time\uFF08ms\uFF09,CH1\uFF08mV\uFF09\n", "{ms},{mv}", null, 10.0)]
    [InlineData("Time,A\n", "{s},{v}", "1", 10.0)]
    [InlineData("Zeit,Kanal A,Kanal C\n(\u00B5s),(V),(mV)\n", "{us},{c},{mv}", "3", 10.0)]
    [InlineData("Aika,Kanava A\n(ms),(mV)\n", "{ms},{mv}", "A", 10.0)]
    [InlineData("Χρόνος,Κανάλι A\n(ms),(mV)\n", "{ms},{mv}", "1", 10.0)]
    [InlineData("; from a scope\n; Channels (1/2): CH2\n; Samplerate: 1 kHz\nmilliseconds,V\n", "{n},{v}", "2", 10.0)]
    [InlineData("; Channels (2/4): CH1, CH3\n; Samplerate: 1 kHz\nV DC,V DC\n", "{c},{v}", "3", 10.0)]
    [InlineData("Sample rate,1,kHz\nCH1 (V),CH2 (V)\n", "{v},{c}", "1", 10.0)]
    [InlineData("; Samplerate: 1 kHz\nV\n", "{v}", null, 10.0)]
    [InlineData("in s,C1 in V,C2 in A\n", "{s},{c},{a}", "CH2", null)]
    [InlineData("[s],CH1[V],CH2[mV]\n", "{s},{c},{mv}", "C2", 10.0)]
    [InlineData("t / ms,U / V,I / mA\n", "{ms},{c},{ma}", "I", null)]
    [InlineData("Points =,400,\nChannel Data,CH 2,CH 4\nPos (V) = ,0,0\nTime (s),Voltage (V),Voltage (V)\n", "{s},{c},{v}", "CH4", 10.0)]
    [InlineData("Time (s),Voltage (V),Voltage (V)\n", "{s},{c},{v}", "2", 10.0)]
    [InlineData("Channel  :,CH1,CH2\nTime interval :,1000.00uS,1000.00uS\n\nindex,CH1_Voltage(mV),CH2_Voltage(mV)\n",
        "{n},0,{mv}", "2", 10.0)]
    [InlineData(LabView, ",{v},{c}", "1", 10.0)]
    [InlineData(LabView, "{s},{c},{v}", "Voltage_1", 10.0)]
    [InlineData("#timebase=40000000000(ps)\n,#voltbase=50000(uV)\n#size=400\n", "{s},{mv}", null, 10.0)]
    [InlineData("#timebase=40000000000(ns)\n,#voltbase=50000(mv/100)\n#size=400\n", "{s},{v}", null, 10.0)]
    [InlineData("time,V(a),I(L1)\n", "{s},{c},{a}", "I(L1)", null)]
    [InlineData("time,V(a),I(L1)\n", "{s},{v},{c}", "v(a)", 10.0)]
    [InlineData("", "{s},{c},{s},{v}", "2", 10.0)]
    [InlineData("", "{s},{c},{s},{v}", "3", 10.0)]
    [InlineData("Transient Analysis\n------\nIndex,time,v1#branch\n------\n", "{n},{s},{a}", null, null)]
    [InlineData(Yokogawa, ",{c},{a}", "3", null)]
    [InlineData(Yokogawa, "{s},{c},{a}", "CH3", null)]
    [InlineData(Instek + "Mode,Detail,\nWaveform Data,\n", "{s},{v},", "2", 10.0)]
    [InlineData("Source,CH1,Source,CH3,\nVertical Units,V,Vertical Units,A,\nWaveform Data,,Waveform Data,\n",
        "{s},{c},{s},{a},", "3", null)]
    [InlineData("LECROY,1,Waveform\nSegments,1,SegmentSize,400\nSegment,TrigTime,Since\n#1,01-Jan-2026 12:00:00,0\nTime,Ampl\n",
        "{s},{v}", "1", 10.0)]
    [InlineData("#Sample rate: 1000Hz\n#Channel 1: Range: 1 V/div\n\nTime (s),Channel 1 (V),Channel 2 (mA)\n", "{s},{c},{ma}", "2", null)]
    [InlineData("% Acquisition rate: 1.25e+08 Hz\n% Time (s), Channel A (V), Channel B (V)\n", "{s}, {c}, {v}", "B", 10.0)]
    [InlineData("Time [s],Channel 0,Channel 1\n", "{s},{c},{v}", "1", 10.0)]
    [InlineData("Time [s],Channel 0\n", "2026-01-01T{clock}+00:00,{v}", "0", 10.0)]
    [InlineData("Sample,Date/Time,AI0 (V)\n", "{n},1/1/2026 {clock} PM,{v}", null, 10.0, 1000.0)]
    [InlineData("Date,Time,Elapsed (ms),Current (mA)\n", "2026-01-01,12:00:00,{ms},{ma}", null, null)]
    [InlineData("Points:,400\nXInc:,1.0E-03\nXOrg:,-0.2\nXUnits:,second\nYUnits:,Ampere\nData:\n", "{a}", null, null)]
    [InlineData("Model,MSO54\nHorizontal Units,s\nSample Interval,0.001\nVertical Units,A\nANALOG_Thumbnail,\nTIME,CH3\n",
        "{s},{a}", "3", null)]
    [InlineData("Record Length,400\nSample Interval,0.001\n", "{s},{v}", null, 10.0)]
    [InlineData("400,0.001\nTime (ms),CH1 (mV)\n", "{ms},{mv}", null, 10.0)]
    [InlineData("Time (ms),CH1 (mV)\nRange:,0.5\n", "{ms},{mv}", null, 10.0)]
    [InlineData("Time,Reading,Unit,Range\n", "{s},{a},Amp DC,3", "Reading", null)]
    [InlineData("# ch_3, ch_1\n# samplingrate: 1000 Hz\n", "{c},{v}", "1", 10.0)]
    [InlineData("Time,Unit,Value\n", "{s},mA,{ma}", null, null)]
    [InlineData("", "{ms},ms,{mv},mVDC", null, 10.0)]
    [InlineData("Time,Channel,Value\n", "{s},A,{v}", null, 10.0)]
    [InlineData("Time (ms) from trigger,Current (mA) coil A\n", "{ms},{ma}", null, null)]
    [InlineData("time_ms_rel,CH1 [V] command,CH2 mV DC\n", "{ms},{c},{mv}", "2", 10.0)]
    [InlineData("Time,CH1 50 mV range\n", "{s},{v}", "1", 10.0)]
    [InlineData(",time,current_a\n", "{n},{s},{a}", null, null)]
    [InlineData("0,1\n", "{s},{v}", null, 10.0)]
    [InlineData("", "{n},{s},{v}", null, 10.0)]
    [InlineData("CH1,CH2\n", "{v},{c}", "1", 10.0, 1000.0)]
    [InlineData("", "{c},{v}", "2", 10.0, 1000.0)]
    [InlineData("", "{v}", null, 10.0, 1000.0)]
    [InlineData("time,CH1\n", "{us},{v}", null, 10.0, 1000.0)]
    public void TheCurrentIsFoundHoweverTheFileIsSaved(string header, string row, string? channel, double? scale, double? rateHz = null)
    {
        string text = Write(header, row);
        string[] forms = [text, text.Replace(',', '\t'), text.Replace(',', ';').Replace('.', ','), $"Unit 2 on the bench\r\n{text}"];
        foreach (string form in forms.Take(header == "0,1\n" ? 3 : 4))
        {
            File.WriteAllText(path, form, Encoding.UTF8);
            Waveform read = ScopeFile.Read(path, new ProbeSettings { Channel = channel, AmpsPerVolt = scale, SampleRateHz = rateHz });
            Assert.Equal(Count, read.Count);
            for (int n = 0; n < Count; n++)
            {
                Assert.Equal(n / 1000.0, read.TimeS[n] - read.TimeS[0], 1e-9);
                Assert.Equal(10 * ProbeV(n), read.CurrentA[n], 1e-9);
            }
        }
    }

    [Theory]
    [InlineData("# Time (ms)   Current (mA)\n", "  {ms}   {ma}", '.')]
    [InlineData("t/s I/A\n", "{s} {a}", ',')]
    public void SpacesMaySeparateColumns(string header, string row, char mark)
    {
        File.WriteAllText(path, Write(header, row).Replace('.', mark));
        Waveform read = ScopeFile.Read(path, new ProbeSettings());
        Assert.Equal(TimeS(7), read.TimeS[7], 1e-9);
        Assert.Equal(10 * ProbeV(7), read.CurrentA[7], 1e-9);
    }

    [Theory]
    [InlineData("CH1,CH2\n", "{v},{c}", "1", null, "has no times. Give the sample rate with --sample-rate")]
    [InlineData("", "{v},{c}", "1", null, "--sample-rate")]
    [InlineData("", "{n},{v}", null, null, "--sample-rate")]
    [InlineData("Time (samples),CH1\n", "{n},{v}", null, null, "--sample-rate")]
    [InlineData("Sample rate: 1 furlong\nCH1\n", "{v}", null, null, "--sample-rate")]
    [InlineData("Delta_X,0.001,0.002\nX_Value,U,W\n", ",{v},{c}", "U", null, "--sample-rate")]
    [InlineData("Sample rate: 1 kHz\nTime,CH1\n", "{us},{v}", null, null, "the times have no unit")]
    [InlineData("Time (s),CH1\n", "{s},{v}", null, 500.0, "give 1000 samples a second")]
    [InlineData("Time,Channel B\n(ms),(mV)\n", "{ms},{mv}", "1", null, "matches no channel")]
    [InlineData("Time,CH2,CH4\n", "{s},{v},{c}", "1", null, "matches no channel")]
    [InlineData("Time,Channel B\n(ms),(mV)\n", "{ms},-\u221E", null, null, "the trace left the scope's range")]
    [InlineData("Frequency,Channel A\n(kHz),(dBu)\n", "{s},{v}", null, null, "spectrum")]
    [InlineData("Время,Канал A\n(мс),(mV)\n", "{ms},{mv}", null, null, "no known unit of time")]
    [InlineData("Time (s),CH1 (мВ)\n", "{s},{mv}", null, null, "--channel-unit")]
    [InlineData("CH1,CH2\nn/a,0.5\n", "{v},{c}", "1", 1000.0, "line 2: \"n/a\" in column 1 is not a number")]
    [InlineData("# ch_1, ch_2\n# scale: 1, 1\nn/a,0.5\n", "{v},{c}", "1", 1000.0, "line 3: \"n/a\" in column 1 is not a number")]
    [InlineData("Time (s),CH1 (div)\n", "{s},{v}", null, null, "--channel-unit")]
    [InlineData(Instek + "Mode,Fast,\nWaveform Data,\n", "{counts},", null, null, "raw counts")]
    [InlineData("Time,CH1 (V),Unit\n", "{s},{mv},mV", null, null, "has the unit \"mV\" beside it")]
    [InlineData("Time,Reading,Unit\n", "{s},{v},Ohm", null, null, "--channel-unit")]
    [InlineData("Time,CH1 (V) or (mV) raw\n", "{s},{v}", null, null, "--channel-unit")]
    [InlineData("#voltbase=50(uV)\n", "{s},{mv}", null, null, "--channel-unit")]
    public void ADoubtNamesWhatSettlesIt(string header, string row, string? channel, double? rateHz, string cause)
    {
        Write(header, row);
        var probe = new ProbeSettings { Channel = channel, AmpsPerVolt = 10, SampleRateHz = rateHz };
        Assert.Contains(cause, Assert.Throws<InputException>(() => ScopeFile.Read(path, probe)).Message);
    }

    [Fact]
    public void AGivenUnitSettlesIt()
    {
        Write("Time,Ampl\n", "{s},{ma}");
        Assert.Equal(10 * ProbeV(7), ScopeFile.Read(path, new ProbeSettings { ChannelUnit = "mA" }).CurrentA[7], 1e-9);
        Write(Instek + "Mode,Fast,\nWaveform Data,\n", "{counts},");
        Assert.Equal(10 * ProbeV(7), ScopeFile.Read(path, new ProbeSettings { ChannelUnit = "V", AmpsPerVolt = 0.02 }).CurrentA[7], 0.01);
    }

    /// <summary>In a row, a unit in braces is the time, the probe's voltage or the current. {n} counts, and {c} is the command.</summary>
    private string Write(string header, string row)
    {
        (string Name, Func<int, FormattableString> Cell)[] cells =
        [
            ("n", n => $"{n}"), ("s", n => $"{TimeS(n):F3}"), ("ms", n => $"{n - 200:F1}"), ("us", n => $"{1000 * n}"),
            ("clock", n => $"11:59:{59 + (n / 1000.0):F3}"), ("c", n => $"{CommandV(n):F4}"), ("v", n => $"{ProbeV(n):F5}"),
            ("mv", n => $"{1000 * ProbeV(n):F2}"), ("a", n => $"{10 * ProbeV(n):F4}"), ("ma", n => $"{10_000 * ProbeV(n):F1}"),
            ("counts", n => $"{(int)Math.Round(500 * ProbeV(n))}"),
        ];
        string text = header
            + Rows(n => $"{cells.Aggregate(row, (line, cell) => line.Replace($"{{{cell.Name}}}", Invariant(cell.Cell(n))))}");
        File.WriteAllText(path, text);
        return text;
    }
}
