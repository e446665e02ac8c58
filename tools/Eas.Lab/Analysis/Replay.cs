using Eas.Boards;
using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.Runs;

namespace Eas.Analysis;

/// <summary>Feeds a log's measurements through the firmware's controller again, in bounded memory.</summary>
public sealed class Replay
{
    private readonly RunFolder folder;
    private readonly Experiment experiment;
    private readonly IReadOnlyList<(UnitDescription Unit, string Origin)> units;
    private readonly bool otherUnits;
    private readonly List<string> changes = [];

    /// <param name="unitFiles">To use in place of the run's own record of those units.</param>
    /// <param name="settings">What to use in place of the run's own.</param>
    public Replay(RunFolder folder, IEnumerable<string> unitFiles, IEnumerable<(ReplaySetting Setting, double Value)> settings)
    {
        this.folder = folder;
        Summary = folder.ReadSummary();
        experiment = Summary.Experiment;

        // The firmware's arithmetic holds only within an experiment's limits, and the summary may have been edited.
        _ = ExperimentFile.Parse(ExperimentText.Of(experiment), $"{folder.PathOf(RunFolder.SummaryFile)}, read as an experiment");
        foreach ((ReplaySetting setting, double value) in settings.Where(given => given.Value != given.Setting.Of(Summary.Experiment)))
        {
            if (experiment.FlownLaw is { } law && setting.With(experiment, value).Gains != experiment.Gains)
            {
                throw new InputException($"--{setting.Name}: the run flew with {law.Name}, and a replay does not run a law again.");
            }

            if (!ControllerNames.LawOf(experiment.Controller).UsesGains && setting.With(experiment, value).Gains != experiment.Gains)
            {
                throw new InputException(
                    $"--{setting.Name}: the run flew with the {ControllerNames.Of(experiment.Controller)} controller, which has no gains.");
            }

            changes.Add(Invariant($"{setting.Name} {value:g} in place of {setting.Of(experiment):g}"));
            experiment = setting.With(experiment, value);
        }

        units = RunUnits.Of(experiment, unitFiles);
        otherUnits = units.Zip(experiment.AllUnits()).Any(unit => unit.First.Unit != unit.Second);

        // The firmware of a folder that records no units took its neighbours to be like itself, and its replay must too.
        experiment = experiment with
        {
            Described = Summary.Units.Count == 0 ? [] : [.. units.Select(each => new DescribedUnit(each.Unit, each.Origin, IsFinal: true))],
        };
    }

    public RunSummary Summary { get; }

    /// <param name="take">Gets each logged row and its replay, in order of time. A lost row gives neither.</param>
    public ReplayResult Run(Action<TelemetryRow, TelemetryRow> take)
    {
        using var forces = new SentForces(folder, experiment);
        Firmware.Core.Plans.FlightPlan plan = PlanCompiler.Translate(experiment);

        // A folder that records no units was flown by a fast controller that trusted its model.
        plan.Model.Trusted = Summary.Units.Count == 0;
        var formation = new Formation(
            plan, [.. units.Select(described => described.Unit.ToSettings())], forces.Of, new SentOrders(folder, experiment),
            Summary.Protocol);
        UnitTally[] tallies =
            [.. experiment.Units.Select(unit => new UnitTally(unit, LinkEnd.AllOf(experiment).Count(end => end.Unit == unit)))];
        var liveGoals = (Summary.LiveGoalChanges ?? []).Select(PlanCompiler.Compile).ToDictionary(change => change.Period);
        ILookup<int, RecoveredInput> recovered =
            folder.ReadRecovered().ToLookup(input => (int)Math.Round(input.TimeS / Experiment.PeriodS));
        int next = 0;
        foreach ((int period, List<TelemetryRow> rows) in LoggedPeriods.Of(folder, experiment))
        {
            for (; next <= period; next++)
            {
                if (liveGoals.TryGetValue(next + LiveGoals.LeadPeriods, out Firmware.Core.Plans.GoalChange? change))
                {
                    formation.Announce(change);
                }

                List<TelemetryRow> logged = next == period ? rows : [];
                RecoveredInput[] told = [.. recovered[next].Where(input => !logged.Exists(row => row.Unit == input.Unit))];
                formation.Step(
                    next, [.. logged, .. told.Select(AsRow)], told.Where(input => input.RangeM is null).Select(input => input.Unit));
                UnitTally[] lacking = Array.FindAll(tallies, tally => next < plan.DurationPeriods
                    && logged.Count(row => row.Unit == tally.Unit) + told.Count(input => input.Unit == tally.Unit) < tally.LinkCount);

                // Under the fast controller one unit's measurements reach the others.
                Array.ForEach(
                    lacking.Length > 0 && experiment.Controller == ControllerKind.Fast ? tallies : lacking, tally => tally.NoteLoss(next));
            }

            foreach (IGrouping<int, TelemetryRow> own in rows.GroupBy(row => row.Unit))
            {
                List<(TelemetryRow Logged, TelemetryRow Replayed)> pairs = [.. own.Select(row => (row, formation.Replayed(row)))];
                tallies.Single(tally => tally.Unit == own.Key).Add(period, pairs);
                pairs.ForEach(pair => take(pair.Logged, pair.Replayed));
            }
        }

        return next > 0
            ? new ReplayResult(tallies, changes, [.. units.Select(described => described.Origin)])
            {
                OwnLaw = experiment.FlownLaw?.Name,
                Flown = Summary.Units,
                OtherUnits = otherUnits,
            }
            : throw new InputException($"{folder.Path}: the run has no telemetry to replay. {Summary.Outcome.Message}");
    }

    private static TelemetryRow AsRow(RecoveredInput input) => new()
    {
        TimeS = input.TimeS,
        Unit = input.Unit,
        Neighbor = input.Neighbor,
        State = TelemetryRow.RunningState,
        RangeM = input.RangeM,
        Fresh = input.Fresh,
        NoteAge = input.NoteAge,
    };
}
