using System.Globalization;
using Eas.Bench.Analysis;
using Eas.Runs;

namespace Eas.Bench.Output;

/// <summary>A result in words and tables, the same for the terminal and the page.</summary>
public static class BenchText
{
    public static string Headline(Findings result) =>
        $"Verdict: {Word(result.Verdict)}{(result.Origin == Origin.Simulated ? " (simulated: this says nothing about hardware)" : "")}";

    /// <summary>Each distinct piece of advice with the checks that led to it, failures first.</summary>
    public static IEnumerable<(Verdict Verdict, string Checks, string Text)> Advice(Findings result) => result.Checks
        .Where(check => check.Advice is not null)
        .OrderByDescending(check => check.Verdict)
        .GroupBy(check => check.Advice!)
        .Select(group => (group.First().Verdict, string.Join(", ", group.Select(check => check.Name)), group.Key));

    public static TextTable Tones(Findings result) => new(
        "Tones",
        ["Tone", "Measured, Hz", "Command, A", "Current, A", "Gain", "A/V", "Phase, °"],
        [.. result.Tones.Select(tone => (string[])[
            $"{tone.FrequencyHz} Hz", Fixed(IfPresent(tone, tone.MeasuredHz), 3), Fixed(tone.CommandedA, 3), Fixed(tone.AmplitudeA, 3),
            Fixed(tone.Gain, 3), Fixed(tone.AmpsPerVolt, 4), Fixed(IfPresent(tone, tone.PhaseDeg), 1)])],
        LabelColumns: 1)
    {
        Notes = [$"Analysed: {result.SampleCount} samples from {Fixed(result.FromS, 2)} to {Fixed(result.ToS, 2)} s.", .. result.Notes],
    };

    public static TextTable Checks(Findings result) => new(
        "Checks",
        ["Check", "Result", "Measured", "Range within noise", "Limit"],
        [.. result.Checks.Select(check => (string[])[
            $"{check.Name}, {check.Unit}", Word(check.Verdict), Fixed(check.Measured.Value, 2),
            $"{Fixed(check.Measured.Low, 2)} to {Fixed(check.Measured.High, 2)}", Invariant($"{check.Limit}")])],
        LabelColumns: 2);

    public static TextTable Lines(Findings result) => new(
        "Lines that were not commanded",
        ["Line", "Could be", "Amplitude, mA", "Of the tones, %"],
        [.. result.Lines.Select(line =>
            (string[])[$"{line.FrequencyHz} Hz", line.Kind, Fixed(line.AmplitudeA * 1000, 1), Fixed(line.Percent, 2)])],
        LabelColumns: 2);

    private static string Word(Verdict verdict) => verdict switch
    {
        Verdict.Pass => "pass",
        Verdict.Fail => "FAIL",
        _ => "cannot tell",
    };

    // Adding zero turns -0 into 0.
    // The fit gives a frequency and a phase even for a tone that is not there.
    private static double? IfPresent(ToneResult tone, double? value) => tone.Gain >= 0.01 ? value : null;

    private static string Fixed(double? value, int decimals) =>
        value is { } number ? (Math.Round(number, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture) : "-";
}
