using Eas.Experiments;
using Eas.Files;
using Eas.Reports;
using Eas.Runs;

namespace Eas.Analysis;

/// <summary>An identification as a table and as a model file.</summary>
public static class IdentificationText
{
    public const string DefaultFile = "model.toml";

    /// <summary>Writes a model file, and never replaces one.</summary>
    /// <exception cref="InputException">Something else than this text is at the path.</exception>
    public static void Save(string path, string text)
    {
        if (!Path.Exists(path))
        {
            OutputFile.Create(path, text);
        }
        else if (new FileInfo(path) is not { Exists: true } old || old.Length != text.Length
            || System.IO.File.ReadAllText(path) != text)
        {
            throw new InputException($"{path} exists, and is left as it is. Give another name with --out.");
        }
    }

    public static TextTable Table(Identification found)
    {
        IReadOnlyList<int> units = found.Experiment.Units;
        (string Name, Fitted Fit)[] rows =
        [
            ("Force scale", found.ForceScale),
            ("Friction, N·s/m", found.FrictionNsPerM),
            ("Dry friction, N", found.DryFrictionN),
            .. found.TiltMPerS2.Select((tilt, link) => ($"Tilt {units[link]}-{units[link + 1]}, m/s²", tilt)),
            ("Range noise, m", found.RangeNoiseM),
            ("Sensor variance V, m²", found.RangeVarianceM2),
        ];
        string[] advice = !found.Explained
            ? ["The errors are not noise. Look in the report for a glider that was touched or a sensor that is off, and fly again."]
            : rows.All(row => row.Fit.Known) ? []
            : ["To tell more, fly long, quick moves, such as those of the built-in experiment to-and-fro."];
        return new TextTable(
            $"Model of {found.Experiment.Name}{(found.Source == RunSource.Hardware ? "" : ", simulated")}",
            ["Quantity", "Verdict", "Estimate", "± (95 %)"],
            [.. rows
                .Select(row => new[] { row.Name, row.Fit.Doubt ?? "known", row.Fit.Text(row.Fit.Value), row.Fit.Text(row.Fit.Margin) })],
            LabelColumns: 2)
        {
            Notes = [.. found.Notes, .. advice],
        };
    }

    /// <summary>What is neither known nor rough is only a comment, or 0 in the list of tilts. Null if nothing is left.</summary>
    public static string? File(Identification found)
    {
        (string Key, string Meaning, IReadOnlyList<Fitted> Fits)[] entries =
        [
            (ModelFile.ForceScaleKey, "True force per force of two ideal coaxial loops.", [found.ForceScale]),
            (ModelFile.FrictionKey, "Drag on a glider per speed.", [found.FrictionNsPerM]),
            (ModelFile.DryFrictionKey, "Drag on a glider at any speed. Only the simulator uses it.", [found.DryFrictionN]),
            (ModelFile.TiltKey,
                $"Steady acceleration of each gap between units {string.Join(", ", found.Experiment.Units)}; positive opens it.",
                found.TiltMPerS2),
            (ModelFile.RangeNoiseKey, "A reading's deviation is this, plus 0.01 x (the sensor's distance in m)^2.", [found.RangeNoiseM]),
        ];
        string origin = found.Source == RunSource.Hardware ? "a run on hardware" : "a simulated run";
        return !entries.Any(entry => entry.Fits.Any(fit => fit.Kept)) ? null
            : $"# Fitted by eas identify to {origin}. Use it with --model. Margins are 95 % intervals.\nformat = {ModelFile.Format}\n"
                + string.Concat(entries.Select(entry => $"\n# {entry.Meaning}\n{Line(entry.Key, entry.Fits)}\n"));
    }

    private static string Line(string key, IReadOnlyList<Fitted> fits)
    {
        string values = string.Join(", ", fits.Select(fit => fit.Kept ? fit.ValueText : "0"));
        string margins = string.Join(", ", fits.Select(fit =>
            fit.Kept ? $"+/- {fit.Text(fit.Margin)}{(fit.Known ? "" : " (rough)")}" : "not known"));
        return fits.Any(fit => fit.Kept)
            ? $"{key} = {(key == ModelFile.TiltKey ? $"[{values}]" : values)}  # {margins}"
            : $"# {key} is not known: {fits[0].Doubt}.";
    }
}
