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

    /// <param name="progress">Is told about what share has been read, from 0 to 1.</param>
    public static Waveform Read(string path, ProbeSettings probe, Action<double>? progress = null)
    {
        long bytes = File.Exists(path) ? new FileInfo(path).Length : 0;
        if (bytes > MostBytes)
        {
            throw new InputException($"{path}: larger than the limit of {MostMegabytes} MB. {ExportLess}");
        }

        using IEnumerator<TextLine> lines = FilledLines(path, bytes, progress).GetEnumerator();
        TextLine[] head = [.. Rest(lines).Take(ScopeLayout.HeadLines)];
        var layout = new ScopeLayout(path, head);
        Channel? reference = probe.Reference is null ? null : Choose(path, "--reference", probe.Reference, layout.Channels);
        Channel current = Choose(path, "--channel", probe.Channel, [.. layout.Channels.Where(channel => channel != reference)]);
        if (reference?.Title.Unit == 'A')
        {
            throw new InputException($"{path}: --reference must be the command voltage, but {reference.Title.Text} is in amps.");
        }

        double scale = Scale(path, current.Title, probe);
        Waveform read = new SampleRows(path, layout, current, reference).Read(head.Concat(Rest(lines)));
        for (int i = 0; i < read.Count; i++)
        {
            read.CurrentA[i] = ((read.CurrentA[i] * current.Title.Factor) - probe.Zero) * scale;
            read.CommandV?[i] *= reference!.Title.Factor;
        }

        bool simulated = current.Title.Text == SimulatedColumn
            || (Path.GetFileName(path) == RunFolder.WaveformFile
                && File.Exists(Path.Combine(Path.GetDirectoryName(path)!, RunFolder.TruthFile)));
        return read with { Source = $"{path}, channel {current.Title.Name}", Origin = simulated ? Origin.Simulated : Origin.File };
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

    private static Channel Choose(string path, string option, string? choice, IReadOnlyList<Channel> channels)
    {
        Channel[] found = [.. channels.Where(channel => choice is null || channel.Title.Matches(choice))];
        string names = channels.Count == 0 ? "none" : string.Join(", ", channels.Select(channel => channel.Title.Name));
        return found switch
        {
            [var only] => only,
            [] when choice is null => throw new InputException($"{path}: the only channel is the reference. Export the current's too."),
            [] => throw new InputException($"{path}: {option} {choice} matches no channel. To choose from: {names}."),
            _ when choice is null => throw new InputException($"{path}: say with {option} which channel is the current: {names}."),
            _ => throw new InputException($"{path}: {found.Length} columns are called {choice}. Rename all but one."),
        };
    }

    private static double Scale(string path, ColumnTitle title, ProbeSettings probe) => (title.Unit, probe.AmpsPerVolt) switch
    {
        ('A', null) => 1,
        ('A', not (1 or -1)) => throw new InputException($"{path}: channel {title.Name} is in amps already. Leave out --probe-scale."),
        (_, { } scale) => scale,
        ('V', _) => throw new InputException($"{path}: channel {title.Name} is in volts. Give the probe's amps per volt: "
            + "--probe-scale 10 for a 100 mV/A probe or a 0.1 ohm shunt."),
        _ => throw new InputException(
            $"{path}: channel {title.Name} has no unit. Give its amps per volt with --probe-scale, or 1 if it is in amps."),
    };
}
