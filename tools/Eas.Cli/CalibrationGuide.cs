using System.Globalization;
using Eas.Files;
using Eas.Ground;
using Eas.Runs;
using Firmware.Core.Settings;
using static System.FormattableString;

namespace Eas.Cli;

/// <summary>Takes the operator through one sensor's calibration.</summary>
public sealed class CalibrationGuide(Terminal terminal, int unit, Side side)
{
    public const int MostGaps = 20;

    /// <summary>Empty to ask for each.</summary>
    public IReadOnlyList<double> GapsM { get; init; } = [];

    public required int Readings { get; init; }

    public bool DryRun { get; init; }

    /// <summary>Null unless the text is a permitted gap in metres. They are all below 1, so a comma can only be a decimal one.</summary>
    public static double? ParseGap(string text) =>
        double.TryParse(text.Trim().TrimEnd('m').Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double gapM)
            && CalibrationFit.GapsM.Contains(gapM) ? gapM : null;

    public static string NotAGap(string text) => $"\"{text}\" is not a gap from {CalibrationFit.GapsM}, such as 0.45.";

    /// <summary>Returns the exit code.</summary>
    public int Run(Station station)
    {
        var session = new CalibrationSession(station, unit, side, terminal.Stop);
        string ending = " Nothing was stored.";
        try
        {
            terminal.Out.WriteLine($"Looking for unit {unit}.");
            SensorSettings old = session.Connect();
            terminal.Out.WriteLine($"Its {side.ToString().ToLowerInvariant()} sensor has " + (old.Calibrated
                ? $"{Line(old.OffsetMicrometres / 1e6, old.SlopeMillionths / 1e6)}."
                : "no calibration."));
            CalibrationFit fit = CalibrationFit.Of(GapsM.Count > 0 ? TakeListed(session) : Ask(session), old.MountingMicrometres / 1e6);
            terminal.Print(Table(fit));
            if (!DryRun)
            {
                ending = "";
                session.Store(fit);
            }

            terminal.Out.WriteLine(DryRun ? "Nothing was stored." : $"Unit {unit} has stored it, and read it back.");
            return ExitCode.Success;
        }
        catch (Exception error) when (error is CalibrationException or RadioLostException)
        {
            terminal.Error.WriteLine($"eas: {error.Message}{ending}");
            return ExitCode.RunFailed;
        }
    }

    private static string Line(double offsetM, double slope) => Invariant($"offset {offsetM * 1e3:F1} mm, slope {slope:F4}");

    private static TextTable Table(CalibrationFit fit) => new(
        $"Fit: {Line(fit.OffsetM, fit.Slope)}",
        ["Gap, m", "Readings", "Mean, mm", "Variance, mm²", "Of a period's average, mm²", "Residual, mm"],
        [
            .. fit.Gaps.Select(gap => (string[])
            [
                Invariant($"{gap.GapM:F3}"), Invariant($"{gap.ReadingsM.Count}"), Invariant($"{gap.MeanM * 1e3:F1}"),
                Invariant($"{gap.VarianceM2 * 1e6:F2}"), Invariant($"{gap.AverageVarianceM2 * 1e6:F2}"),
                Invariant($"{fit.ResidualM(gap) * 1e3:+0.0;-0.0;0.0}"),
            ]),
        ],
        LabelColumns: 1)
    {
        Notes =
        [
            Invariant($"V for an experiment's [filter]: measurement_variance_m2 = {fit.AverageVarianceM2:0.0e0}"),
            .. fit.SlopeFitted ? Array.Empty<string>()
                : [Invariant($"The slope is taken as 1. To fit it, use gaps at least {CalibrationFit.SpanForSlopeM} m apart.")],
        ],
    };

    private List<GapReadings> TakeListed(CalibrationSession session)
    {
        List<GapReadings> taken = [];
        foreach (double gapM in GapsM)
        {
            if (taken.Count > 0 && Prompt(Invariant($"Set the gap to {gapM} m, then press Enter.")) is null)
            {
                throw new InputException(
                    "--gap: each gap after the first waits for a line on standard input, which has ended. Nothing was stored.");
            }

            taken.Add(Take(session, gapM));
        }

        return taken;
    }

    private List<GapReadings> Ask(CalibrationSession session)
    {
        List<GapReadings> taken = [];
        terminal.Out.WriteLine("Turn the air off. Measure between the coil centres; 0.3, 0.45 and 0.6 m serve well.");
        while (taken.Count < MostGaps)
        {
            string? text = Prompt(
                taken.Count == 0 ? "Set a gap, and type it in metres." : "Set and type another gap, or press Enter to finish.");
            if (string.IsNullOrWhiteSpace(text) && taken.Count > 0)
            {
                break;
            }

            if (ParseGap(text ?? throw new InputException("The input ended before any gap. Type one, or give --gap.")) is not { } gapM)
            {
                terminal.Error.WriteLine(NotAGap(text));
                continue;
            }

            try
            {
                taken.Add(Take(session, gapM));
            }
            catch (CalibrationException failed) when (!terminal.Stop.IsCancellationRequested)
            {
                terminal.Error.WriteLine($"{failed.Message} This gap is left out; you can take it again.");
            }
        }

        return taken;
    }

    private string? Prompt(string words)
    {
        terminal.Out.WriteLine(words);
        terminal.Out.Flush();
        string? line = terminal.ReadLine();
        return terminal.Stop.IsCancellationRequested ? throw CalibrationException.OperatorStop() : line;
    }

    private GapReadings Take(CalibrationSession session, double gapM)
    {
        terminal.Out.WriteLine(Invariant($"Taking {Readings} readings at {gapM} m. Keep out of the beam."));
        GapReadings gap = terminal.WithProgress("Reading", progress => session.Measure(gapM, Readings, progress));
        double deviationM = Math.Sqrt(gap.VarianceM2);
        terminal.Out.WriteLine(Invariant(
            $"The sensor reads {gap.MeanM * 1e3:F1} mm to the reflector, with a deviation of {deviationM * 1e3:F1} mm."));
        return gap;
    }
}
