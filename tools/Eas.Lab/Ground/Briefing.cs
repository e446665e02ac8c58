using Eas.Boards;
using Eas.Experiments;
using Eas.Runs;
using Firmware.Core.Safety;

namespace Eas.Ground;

/// <summary>Asks an experiment's units what they are, and holds the experiment against their answers. Their word wins over files.</summary>
public sealed class Briefing
{
    public Briefing(Station station, Experiment experiment, CancellationToken cancel)
    {
        Experiment = experiment;
        Refusal = new Preflight(station, PlanCompiler.Translate(experiment)).Inquire(cancel);
        UnitAccount[] accounts = [.. experiment.Units.Select(unit => station[unit].Account)];
        Answered = accounts.All(account => account.Settings is not null);
        if (!Answered)
        {
            return;
        }

        Experiment = experiment.AsFlownBy(
        [
            .. accounts.Select((account, place) => new DescribedUnit(
                SettingsReader.Describe(account.Settings!, experiment.UnitAt(place)), "the unit itself", IsFinal: true, account.Firmware)),
        ]);
        if (PlanLimits.Voltage(Experiment) is var (unit, words))
        {
            Refusal ??= new Outcome(RunStatus.Refused, Reasons.Name(Reason.SupplyTooLow), words, unit);
        }
    }

    /// <summary>False if a unit did not answer, or the operator stopped it first.</summary>
    public bool Answered { get; }

    /// <summary>As it would fly; as it was given unless <see cref="Answered"/>.</summary>
    public Experiment Experiment { get; }

    public Outcome? Refusal { get; }

    public IEnumerable<RunWarning> Warnings()
    {
        if (!Answered)
        {
            yield break;
        }

        if (PlanLimits.Current(Experiment) is { } words)
        {
            yield return new RunWarning("current-limited", words);
        }

        IReadOnlyList<DescribedUnit> units = Experiment.Described;
        if (units.Any(unit => unit.Firmware != units[0].Firmware || unit.Firmware == FlownUnit.UnknownDigest))
        {
            yield return new RunWarning(
                "firmware-differs",
                $"The units do not report one firmware: {string.Join(", ", units.Select(of => $"unit {of.Unit.Number} {of.Firmware}"))}. "
                + "Flash them all from one checkout with eas flash.");
        }
    }
}
