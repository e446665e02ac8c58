using System.Globalization;
using Eas.Files;
using Eas.Reports;
using Eas.Runs;

namespace Eas.Sweeps;

/// <summary>series.toml: the <see cref="SweepPlan"/> of a series of trials.</summary>
internal static class SeriesFile
{
    public const string Name = "series.toml";
    public const string TrialsKey = "trials";

    private const int Format = 1;

    /// <summary>Writes the file, and a copy of the law that it names.</summary>
    public static void Save(RunFolder folder, SweepPlan plan) => folder.WriteAtomically(Name, Text(SweepFile.KeepLaws(folder, plan)));

    public static string Text(SweepPlan plan) => string.Create(CultureInfo.InvariantCulture, $"""
        # A series of trials. To simulate it: eas sweep --repeat {Name}
        format = {Format}
        tool_version = "{RunSummary.CurrentToolVersion}"
        source = "{SourceName.Of(plan.Source)}"
        {TrialsKey} = {plan.Runs}
        {SweepFile.CasesText(plan)}

        """).ReplaceLineEndings("\n");

    public static SweepPlan Load(string directory) => Read(TomlFile.Load(Path.Combine(directory, Name)), Path.Combine(directory, Name));

    public static SweepPlan Read(TomlSection file, string path)
    {
        file.RequireFormat(Format).AllowOnly("format", "tool_version", "source", TrialsKey, "vary", "experiments");
        SweepPlan plan = SweepPlan.OfTrials(
            SweepFile.Experiments(file, path) is [var only] ? only : throw file.Error("experiments", "must hold one experiment."),
            file.WholeNumber(TrialsKey, new NumberRange(1, SweepPlan.MostRuns)),
            [.. file.Texts("vary").Select(SweepAxis.Parse)]);
        string hardware = SourceName.Of(RunSource.Hardware);
        bool real = file.Choice("source", hardware, SourceName.Of(RunSource.VirtualRig)) == hardware;
        return plan with { Source = real ? RunSource.Hardware : RunSource.VirtualRig };
    }
}
