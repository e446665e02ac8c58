using Eas.Files;
using Eas.Runs;

namespace Eas.Bench.Scopes;

/// <summary>Reads an oscilloscope's CSV export, or any table of times and values.</summary>
public static class ScopeFile
{
    public const int MostMegabytes = 500;
    public const int MostLines = 30_000_000;

    /// <summary>The title that marks simulated samples, wherever their file is copied to.</summary>
    internal const string SimulatedColumn = "simulated_current_a";

    internal const string ExportLess = "Set the scope's memory depth to a million points or fewer; ten thousand are enough.";

    private const int MostBytes = MostMegabytes * 1_000_000;
    private const int LongestLine = 8192;
    private const int LinesPerReport = 10_000;

    /// <summary>As <see cref="Open"/>, with every sample in memory.</summary>
    public static Waveform Read(string path, ProbeSettings probe, Action<double>? progress = null)
    {
        using Recording capture = Open(path, probe, progress);
        return capture.ToWaveform();
    }

    /// <summary>Reads a file of any length in a fixed amount of memory.</summary>
    /// <param name="progress">Is told about what share has been read, from 0 to 1.</param>
    public static Recording Open(string path, ProbeSettings probe, Action<double>? progress = null)
    {
        long bytes = File.Exists(path) ? new FileInfo(path).Length : 0;
        if (bytes > MostBytes)
        {
            throw new InputException($"{path}: larger than the limit of {MostMegabytes} MB. {ExportLess}");
        }

        using IEnumerator<TextLine> lines = FilledLines(path, bytes, progress).GetEnumerator();
        TextLine[] head = [.. Rest(lines).Take(ScopeLayout.HeadLines)];
        var layout = new ScopeLayout(path, head, probe.SampleRateHz);
        var choice = new ChannelChoice(path, layout.Channels, probe);
        (Channel current, Channel? reference) = (choice.Current, choice.Reference);
        var scale = new ChannelScale(path, current, probe);
        var rows = new SampleRows(path, layout, current, reference);
        try
        {
            Recording read = rows.Read(head.Concat(Rest(lines)));
            (double factor, string[] scaleNotes) = scale.Factor(rows.Span, rows.AllWhole);
            rows.Values.Rescale(factor, probe.Zero, scale.AmpsPerUnit);
            rows.Volts?.Rescale(reference!.Title.Factor);
            bool simulated = current.Title.Text == SimulatedColumn
                || (Path.GetFileName(path) == RunFolder.WaveformFile
                    && File.Exists(Path.Combine(Path.GetDirectoryName(path)!, RunFolder.TruthFile)));
            return read with
            {
                About = read.About with
                {
                    Source = $"{path}, channel {current.Title.Name}",
                    Origin = simulated ? Origin.Simulated : Origin.File,
                    Notes = [.. layout.Notes, .. choice.Notes, .. scaleNotes, .. read.About.Notes],
                },
            };
        }
        catch
        {
            rows.Dispose();
            throw;
        }
    }

    private static IEnumerable<TextLine> FilledLines(string path, long bytes, Action<double>? progress)
    {
        double characters = 0;
        foreach (TextLine line in TextFile.Lines(path, MostBytes, LongestLine))
        {
            if (line.Number > MostLines)
            {
                throw new InputException($"{path}: more than the limit of {MostLines} lines. {ExportLess}");
            }

            characters += line.Text.Length + 1;
            if (line.Number % LinesPerReport == 0)
            {
                progress?.Invoke(Math.Min(1, characters / bytes));
            }

            if (!line.Text.AsSpan().Trim(" \t,;\"").IsEmpty)
            {
                yield return line;
            }
        }
    }

    // The file is read once, so that it may be a pipe.
    private static IEnumerable<TextLine> Rest(IEnumerator<TextLine> lines)
    {
        while (lines.MoveNext())
        {
            yield return lines.Current;
        }
    }
}
