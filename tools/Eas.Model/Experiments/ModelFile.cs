using System.Globalization;
using Eas.Files;
using static System.FormattableString;

namespace Eas.Experiments;

/// <summary>The keys of a <see cref="PlantModel"/>, in a file of their own or as an experiment's <c>[model]</c>.</summary>
public static class ModelFile
{
    public const int Format = 1;
    public const string ForceScaleKey = "force_scale";
    public const string FrictionKey = "friction_n_s_m";
    public const string DryFrictionKey = "friction_coulomb_n";
    public const string TiltKey = "tilt_m_s2";
    public const string RangeNoiseKey = "range_noise_m";

    public static IReadOnlyList<string> Keys { get; } = [ForceScaleKey, FrictionKey, DryFrictionKey, TiltKey, RangeNoiseKey];

    /// <summary>The experiment with this file's model in place of its own.</summary>
    public static Experiment Apply(string path, Experiment experiment) =>
        experiment with { Model = Read(TomlFile.Load(path).RequireFormat(Format).AllowOnly(["format", .. Keys]), experiment.Links.Count) };

    internal static PlantModel? ReadTable(TomlSection table, int linkCount) => Read(table.AllowOnly([.. Keys]), linkCount);

    /// <summary>A TOML line for each value that is known.</summary>
    internal static IEnumerable<string> Lines(PlantModel model)
    {
        string? tilts = model.TiltMPerS2 is { } known
            ? $"[{string.Join(", ", known.Select(tilt => tilt.ToString(CultureInfo.InvariantCulture)))}]"
            : null;
        object?[] values = [model.ForceScale, model.FrictionNsPerM, model.DryFrictionN, tilts, model.RangeNoiseM];
        return Keys.Zip(values).Where(pair => pair.Second is not null).Select(pair => Invariant($"{pair.First} = {pair.Second}"));
    }

    private static PlantModel? Read(TomlSection table, int linkCount)
    {
        var model = new PlantModel
        {
            ForceScale = table.OptionalNumber(ForceScaleKey, ExperimentLimits.ForceScale),
            FrictionNsPerM = table.OptionalNumber(FrictionKey, ExperimentLimits.FrictionNsPerM),
            DryFrictionN = table.OptionalNumber(DryFrictionKey, ExperimentLimits.DryFrictionN),
            TiltMPerS2 = table.Has(TiltKey) ? table.Numbers(TiltKey, ExperimentLimits.TiltMPerS2) : null,
            RangeNoiseM = table.OptionalNumber(RangeNoiseKey, ExperimentLimits.RangeNoiseM),
        };
        if (model.TiltMPerS2 is { } tilts && tilts.Count != linkCount)
        {
            throw table.Error(
                TiltKey,
                $"must hold one value per link: {linkCount}, not {tilts.Count}. Delete this line to use the rest with other units.");
        }

        return model == new PlantModel() ? null : model;
    }
}
