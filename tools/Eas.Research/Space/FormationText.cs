using System.Text;
using Eas.Experiments;
using static System.FormattableString;

namespace Eas.Space;

/// <summary>Writes a formation as TOML with every setting spelt out. <see cref="FormationFile"/> reads it back exactly.</summary>
public static class FormationText
{
    public static string Of(Formation formation) =>
        Settings(formation.Settings) + (formation.Ring is { } ring ? ShortForm(ring) : Lists(formation));

    public static string Of(ForceModel model) => model.ToString().ToLowerInvariant();

    private static string Settings(FormationSettings settings) => Invariant($"""
        format = {FormationFile.Format}
        name = {ExperimentText.Quote(settings.Name)}
        description = {ExperimentText.Quote(settings.Description)}
        model = "{Of(settings.Model)}"
        duration_s = {settings.DurationS}
        period_s = {settings.PeriodS}
        band_m = {settings.BandM}
        scatter_m = {settings.ScatterM}
        seed = {settings.Seed}

        [gains]
        alpha_per_s2 = {settings.AlphaPerS2}
        beta_s = {settings.BetaS}

        [hardware]
        mass_kg = {settings.Hardware.MassKg}
        turns = {settings.Hardware.Turns}
        radius_m = {settings.Hardware.RadiusM}
        resistance_ohm = {settings.Hardware.ResistanceOhm}
        inductance_h = {settings.Hardware.InductanceH}
        current_limit_a = {settings.Hardware.CurrentLimitA}
        supply_v = {settings.Hardware.SupplyV}

        """);

    private static string ShortForm(Ring ring) => Invariant($"""

        [ring]
        satellites = {ring.Count}
        links_per_side = {ring.LinksPerSide}
        start_spacing_m = {ring.StartSpacingM}
        goal_spacing_m = {ring.GoalSpacingM}
        start_warp_m = {ring.StartWarpM}

        """);

    /// <summary>Leaves out what is at its default, so that a long list stays within the size of a file.</summary>
    private static string Lists(Formation formation)
    {
        var text = new StringBuilder();
        foreach (Satellite satellite in formation.Satellites)
        {
            text.Append(Invariant($"\n[[satellite]]\nstart_m = {satellite.StartM}\n"))
                .Append(satellite.VelocityMPerS == Vector3D.Zero ? "" : $"velocity_m_s = {satellite.VelocityMPerS}\n");
        }

        foreach (Link link in formation.Links)
        {
            text.Append(Invariant($"\n[[link]]\nbetween = [{link.Low + 1}, {link.High + 1}]\ngoal_m = {link.GoalM}\n"))
                .Append(link.AlphaPerS2 == formation.Settings.AlphaPerS2 ? "" : Invariant($"alpha_per_s2 = {link.AlphaPerS2}\n"));
        }

        return text.ToString();
    }
}
