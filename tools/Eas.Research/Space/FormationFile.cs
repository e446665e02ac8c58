using Eas.Boards;
using Eas.Experiments;
using Eas.Files;
using Eas.Runs;
using Limits = Eas.Space.FormationLimits;

namespace Eas.Space;

/// <summary>Turns a formation's TOML into a checked <see cref="Formation"/>.</summary>
public static class FormationFile
{
    public const int Format = 1;

    private const double PaperDurationS = 120;

    /// <summary>A track experiment has units, where a formation has satellites or a ring.</summary>
    public static bool Describes(string text, string fileName) =>
        TomlFile.Parse(text, fileName) is var file && !file.Has("units") && (file.Has("satellite") || file.Has("ring"));

    /// <param name="fileName">Names the text in errors, and the formation if it has no <c>name</c>.</param>
    public static Formation Parse(string text, string fileName, FormationOverrides? overrides = null)
    {
        TomlSection file = TomlFile.Parse(text, fileName).RequireFormat(Format).AllowOnly(
            "format", "name", "description", "model", "duration_s", "period_s", "band_m", "scatter_m", "seed",
            "gains", "hardware", "ring", "satellite", "link");
        FormationSettings settings = (overrides ?? new()).ApplyTo(ReadSettings(file, fileName));
        Formation formation = file.Has("ring") ? ReadRing(file, settings) : ReadLists(file, settings);
        new FormationChecks(formation, file).RequireAll();
        return formation;
    }

    private static FormationSettings ReadSettings(TomlSection file, string fileName)
    {
        TomlSection gains = file.TableOrEmpty("gains").AllowOnly("alpha_per_s2", "beta_s");
        Gains paper = Gains.Paper(3);
        double periodS = file.OptionalNumber("period_s", Limits.PeriodS) ?? Experiment.PeriodS;
        return new FormationSettings
        {
            Name = file.OptionalText("name")?.Trim() is { Length: > 0 } name ? name : Path.GetFileNameWithoutExtension(fileName),
            Description = file.OptionalText("description") ?? "",
            Model = file.Has("model")
                ? Enum.Parse<ForceModel>(file.Choice("model", "averaged", "instantaneous"), ignoreCase: true)
                : ForceModel.Averaged,
            DurationS = file.OptionalNumber("duration_s", Limits.DurationS(periodS))
                ?? Math.Round(Math.Round(PaperDurationS / periodS) * periodS, 2),
            PeriodS = periodS,
            BandM = file.OptionalNumber("band_m", Limits.BandM) ?? MetricsAccumulator.SettlingBandM,
            ScatterM = file.OptionalNumber("scatter_m", Limits.ScatterM) ?? 0,
            Seed = file.OptionalWholeNumber("seed", Limits.Seed) ?? 1,
            AlphaPerS2 = gains.OptionalNumber("alpha_per_s2", Limits.AlphaPerS2) ?? paper.Alpha,
            BetaS = gains.OptionalNumber("beta_s", Limits.BetaS) ?? paper.Beta,
            Hardware = ReadHardware(file.TableOrEmpty("hardware"), UnitCatalog.BuiltIn(1)),
        };
    }

    private static Hardware ReadHardware(TomlSection table, UnitDescription unit)
    {
        table.AllowOnly("mass_kg", "turns", "radius_m", "resistance_ohm", "inductance_h", "current_limit_a", "supply_v");
        return new Hardware(
            table.OptionalNumber("mass_kg", Limits.MassKg) ?? unit.MassKilograms,
            table.OptionalWholeNumber("turns", Limits.Turns) ?? unit.Coil.Turns,
            table.OptionalNumber("radius_m", Limits.RadiusM) ?? unit.Coil.RadiusMetres,
            table.OptionalNumber("resistance_ohm", Limits.ResistanceOhm) ?? unit.Coil.ResistanceOhms,
            table.OptionalNumber("inductance_h", Limits.InductanceH) ?? unit.Coil.InductanceHenries,
            table.OptionalNumber("current_limit_a", Limits.CurrentLimitA) ?? unit.Limits.CurrentAmps,
            table.OptionalNumber("supply_v", Limits.SupplyV) ?? unit.SupplyVolts);
    }

    private static Formation ReadRing(TomlSection file, FormationSettings settings)
    {
        if (file.Keys.FirstOrDefault(key => key is "satellite" or "link") is { } listed)
        {
            throw file.Error(listed, "[ring] makes its own satellites and links. Keep either it or the lists.");
        }

        TomlSection table = file.Table("ring")
            .AllowOnly("satellites", "links_per_side", "start_spacing_m", "goal_spacing_m", "start_warp_m");
        var ring = new Ring(
            table.WholeNumber("satellites", Limits.RingCount),
            table.OptionalWholeNumber("links_per_side", Limits.LinksPerSide) ?? 1,
            table.Number("start_spacing_m", Limits.SpacingM),
            table.Number("goal_spacing_m", Limits.SpacingM),
            table.OptionalNumber("start_warp_m", Limits.WarpM) ?? 0);
        return ring.Count > 2 * ring.LinksPerSide
            ? new Formation(settings, ring.Satellites(), ring.Links(settings.AlphaPerS2)) { Ring = ring }
            : throw table.Error(
                "links_per_side", $"would link a pair twice. {ring.Count} satellites allow at most {(ring.Count - 1) / 2}.");
    }

    private static Formation ReadLists(TomlSection file, FormationSettings settings)
    {
        IReadOnlyList<TomlSection> satellites = file.Tables("satellite");
        if (satellites.Count is < 2 or > Limits.MaxSatellites)
        {
            throw file.Error("satellite", $"a formation has 2 to {Limits.MaxSatellites} satellites, not {satellites.Count}.");
        }

        List<Link> links = [];
        Dictionary<string, int> numbers = [];
        foreach (TomlSection table in file.Tables("link"))
        {
            Link link = ReadLink(table, satellites.Count, settings.AlphaPerS2);
            links.Add(link);
            if (!numbers.TryAdd(link.Name, links.Count))
            {
                throw table.Error("between", $"link {link.Name} is already there, as [[link]] number {numbers[link.Name]}.");
            }
        }

        return new Formation(settings, [.. satellites.Select(ReadSatellite)], links);
    }

    private static Satellite ReadSatellite(TomlSection table) => new(
        ReadVector(table.AllowOnly("start_m", "velocity_m_s"), "start_m", Limits.CoordinateM),
        table.Has("velocity_m_s") ? ReadVector(table, "velocity_m_s", Limits.VelocityMPerS) : Vector3D.Zero);

    private static Link ReadLink(TomlSection table, int satellites, double alphaPerS2) =>
        table.AllowOnly("between", "goal_m", "alpha_per_s2").WholeNumbers("between", new(1, satellites)) switch
        {
            [int from, int to] when from == to => throw table.Error("between", $"links satellite {from} to itself."),
            [int from, int to] => Link.Between(
                from - 1,
                to - 1,
                ReadVector(table, "goal_m", Limits.CoordinateM),
                table.OptionalNumber("alpha_per_s2", Limits.AlphaPerS2) ?? alphaPerS2),
            _ => throw table.Error("between", "must name two satellites, such as [1, 2]."),
        };

    private static Vector3D ReadVector(TomlSection table, string key, NumberRange range) => table.Numbers(key, range) switch
    {
        [double x, double y, double z] => new Vector3D(x, y, z),
        var other => throw table.Error(key, $"must be three numbers [x, y, z] with decimal points, not {other.Count}."),
    };
}
