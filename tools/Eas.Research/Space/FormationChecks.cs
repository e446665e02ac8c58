using Eas.Files;
using static System.FormattableString;

namespace Eas.Space;

/// <summary>The rules that span a whole formation. Each refusal points at the line of the file to change.</summary>
internal sealed class FormationChecks(Formation formation, TomlSection file)
{
    private readonly double contactM = formation.Settings.Hardware.ContactM();

    public void RequireAll()
    {
        Vector3D[] placesM = RequireConnected();
        RequireBoundedWork();
        RequireApartAtStart();
        RequireClosedLoops(placesM);
        RequireApartAtGoal(placesM);
        RequireStable();
    }

    private static Vector3D Rounded(Vector3D m) => new(Math.Round(m.X, 6), Math.Round(m.Y, 6), Math.Round(m.Z, 6));

    private Vector3D[] RequireConnected()
    {
        Vector3D?[] placesM = formation.GoalPlacesM();
        int first = Array.IndexOf(placesM, null);
        return first < 0
            ? [.. placesM.Select(place => place!.Value)]
            : throw file.Error(
                "link",
                $"the formation is not connected: no links lead from satellite 1 to satellite {first + 1}, "
                + $"and {placesM.Count(place => place is null)} of {placesM.Length} are cut off. Add a [[link]].");
    }

    private void RequireBoundedWork()
    {
        double count = formation.Satellites.Count;
        bool averaged = formation.Settings.Model == ForceModel.Averaged;
        double perPeriod = averaged
            ? formation.Links.Count
            : count * (count - 1) / 2 * InstantaneousModel.StepsPerPeriod(formation);
        double forces = perPeriod * formation.Periods;
        if (forces > FormationLimits.MaxForces)
        {
            double longestS = Math.Floor(FormationLimits.MaxForces / perPeriod) * formation.Settings.PeriodS;
            throw file.Error(
                averaged ? "duration_s" : "model",
                Invariant($"{formation.Settings.DurationS} s would take {forces:0.##e0} force evaluations, ")
                + Invariant($"and the limit is {FormationLimits.MaxForces:0e0}. That allows {longestS:0.##} s of this formation")
                + (averaged ? "." : "; model = \"averaged\" allows more."));
        }
    }

    private void RequireApartAtStart()
    {
        Vector3D[] startsM = formation.StartsM();
        if (Overlap(startsM) is (int high, string overlap))
        {
            string problem = $"at the start{(formation.Settings.ScatterM > 0 ? ", with this seed's scatter," : "")} {overlap}";
            throw formation.Ring is null
                ? file.Tables("satellite")[high].Error("start_m", problem)
                : file.Table("ring").Error("start_spacing_m", problem);
        }
    }

    private void RequireClosedLoops(Vector3D[] placesM)
    {
        foreach ((int index, Link link) in formation.Links.Index())
        {
            if (link.ErrorM(placesM).Length is > FormationLimits.LoopToleranceM and var missM)
            {
                throw file.Tables("link")[index].Error(
                    "goal_m",
                    Invariant($"the goals are inconsistent: a loop through link {link.Name} is open by {missM:0.#####} m. ")
                    + $"The other links put satellite {link.High + 1} at {Rounded(-link.Across(placesM))} from {link.Low + 1}.");
            }
        }
    }

    private void RequireApartAtGoal(Vector3D[] placesM)
    {
        if (Overlap(placesM) is (_, string overlap))
        {
            string problem = $"at the goal {overlap}";
            throw formation.Ring is null ? file.Error("link", problem) : file.Table("ring").Error("goal_spacing_m", problem);
        }
    }

    private (int High, string Text)? Overlap(Vector3D[] pointsM)
    {
        foreach ((int low, int high) in NearPairs.Of(pointsM, contactM))
        {
            double apartM = (pointsM[low] - pointsM[high]).Length;
            return (high, Invariant($"satellites {low + 1} and {high + 1} are {apartM:0.####} m apart, ")
                + Invariant($"and their coils touch at {contactM} m."));
        }

        return null;
    }

    private void RequireStable()
    {
        FormationSettings settings = formation.Settings;
        TomlSection gains = file.TableOrEmpty("gains");
        if (!Stability.DampsEnough(settings))
        {
            throw gains.Error("beta_s", Invariant($"unstable: a force held for {settings.PeriodS} s undoes this damping. ")
                + Invariant($"beta_s must exceed half the period, {settings.PeriodS / 2} s."));
        }

        if (Stability.Excess(formation) is { } factor)
        {
            throw gains.Error("alpha_per_s2", "unstable: the dampers overcorrect these links' stiffest mode in each period. "
                + Invariant($"Divide alpha_per_s2 × beta_s, or period_s, by more than {Math.Ceiling(factor * 1000) / 1000}."));
        }
    }
}
