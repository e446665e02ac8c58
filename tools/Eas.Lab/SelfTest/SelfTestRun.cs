using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Firmware.Core.Safety;

namespace Eas.SelfTest;

/// <summary>Tests a rig before its first flight: listens to the units, and then, if that is safe, pushes and pulls every link.</summary>
/// <param name="station">A session in which nothing has flown yet.</param>
/// <param name="experiment">Gives the units, their order, their tones and the current limit. The units tell the rest.</param>
public sealed class SelfTestRun(Station station, Experiment experiment)
{
    public const int ListenPeriods = 70;

    private const int LookAgainPeriods = 30;

    // After a longer wait for the operator, the gaps are measured anew.
    private const int FreshPeriods = 5;
    private const string PushCheck = "push";
    private const string AllLinks = "all links";
    private const string Again = "Test again.";
    private const string CureAbove = "Cure what is named above, and test again.";

    private readonly List<Finding> findings = [];
    private UnitRecord[] units = [];
    private LinkResult[] links = [];
    private bool pushed;

    /// <param name="radios">Made before the session began.</param>
    /// <param name="mayPush">Is told what current would flow, and says whether it may.</param>
    /// <param name="cancel">Ends the test with the coils off. What was measured until then is kept.</param>
    public SelfTestResult Run(RunSource source, RadioSurvey radios, Func<string, bool> mayPush, CancellationToken cancel)
    {
        Outcome? unfit = radios.Refusal(experiment.Units);
        findings.Add(Finding.Judged(
            "radio-settings", "all radios", unfit is null,
            string.Join(' ', [unfit is null ? "fit for a flight." : "not fit for a flight.", .. radios.Warnings(experiment.Units)]),
            unfit?.Message ?? ""));
        links = [.. experiment.Units.Zip(experiment.Units.Skip(1), (left, right) => new LinkResult(left, right, null, null, null, null))];
        Finding push;
        try
        {
            push = Test(unfit is null, mayPush, cancel);
        }
        catch (RadioLostException lost)
        {
            push = Finding.Judged(PushCheck, AllLinks, false, lost.Message, "Check the ground radio's cable, and test again.");
        }

        findings.Add(push);
        findings.AddRange(CoilChecks.Of(links));
        return new SelfTestResult(
            experiment.Name, source,
            [.. units.Length > 0 ? units.Select(UnitResult.Of) : experiment.Units.Select(unit => new UnitResult(unit))], links, findings)
        {
            Pushed = pushed,
        };
    }

    private static Finding NotPushed(string why, string cure) => Finding.Unknown(PushCheck, AllLinks, $"no current flowed, as {why}", cure);

    private Finding Test(bool radiosFit, Func<string, bool> mayPush, CancellationToken cancel)
    {
        Finding stopped = NotPushed("the operator stopped the test", Again);
        UnitRecord[] heard = UnitRecord.Listen(station, experiment.Units, ListenPeriods, cancel);
        if (cancel.IsCancellationRequested)
        {
            findings.Add(Finding.Unknown("unit", "all units", "the operator stopped the test", Again));
            return stopped;
        }

        units = heard;
        Briefing? briefing = heard.All(unit => unit.Heard) ? new Briefing(station, experiment, cancel) : null;
        experiment = briefing?.Experiment ?? experiment;
        findings.AddRange(QuietChecks.Of(units, experiment));
        if ((Look(units) ?? (radiosFit ? null : NotPushed("a radio is not fit", CureAbove))) is { } objection)
        {
            return objection;
        }

        if (briefing is not { Answered: true })
        {
            return briefing?.Refusal is { } refusal ? Finding.Judged(PushCheck, AllLinks, false, refusal.Reason, refusal.Message) : stopped;
        }

        Experiment plan = Plan();
        int askedIn = station.Period;
        if (!mayPush(Invariant($"Units {string.Join(", ", plan.Units)} will carry up to {plan.CurrentLimitA} A ")
            + Invariant($"for about {plan.DurationS - plan.ControlStartS:F0} s.")))
        {
            return cancel.IsCancellationRequested ? stopped : NotPushed("the operator said no", Again);
        }

        station.Tick();
        Finding? changed = station.Period - askedIn > FreshPeriods
            ? Look(UnitRecord.Listen(station, experiment.Units, LookAgainPeriods, cancel))
            : null;
        return cancel.IsCancellationRequested ? stopped : changed ?? Measure(new Push(station, Plan(), cancel));
    }

    // Takes the gaps, and returns why nothing may be pushed. One link's push moves its neighbours, so all must be safe.
    private Finding? Look(UnitRecord[] heard)
    {
        LinkEnds?[] ends = [.. heard.Zip(heard.Skip(1), LinkEnds.Between)];
        links = [.. links.Zip(ends, (link, end) => link with { GapM = end?.GapM })];
        if (Array.Find(heard, unit => !unit.Heard || unit.Last.Reason != Reason.None) is { } unready)
        {
            return NotPushed($"unit {unready.Number} is not ready", CureAbove);
        }

        return links.Select((link, index) => PushPlan.Objection(ends[index], PushPlan.MinimumGapM(experiment, index)) is var (why, cure)
            ? NotPushed($"{LinkEnds.Name(link.Left, link.Right)} {why}", cure)
            : null).FirstOrDefault(found => found is not null);
    }

    private Experiment Plan() =>
        PushPlan.For(experiment, [.. links.Select(link => link.GapM!.Value)], units.Max(unit => unit.ReportLoss));

    private Finding Measure(Push push)
    {
        Outcome outcome = push.Outcome;
        pushed = outcome.Status != RunStatus.Refused;
        bool strayed = push.Strayed is not null && outcome.Status == RunStatus.Stopped;
        if (outcome.Status == RunStatus.Completed || strayed)
        {
            links =
            [
                .. links.Zip(ForceFit.Of(push), (link, force) => force is var (scale, deviation, idealN)
                    ? link with { ForceScale = scale, ForceScaleSd = deviation, ForceN = scale * idealN }
                    : link),
            ];
        }

        return outcome switch
        {
            _ when strayed => Finding.Judged(
                PushCheck, AllLinks, false, push.Strayed!,
                "Catch the gliders. Level the track, set the gaps to about 0.4 m, and test again."),
            { Status: RunStatus.Stopped } => Finding.Unknown(PushCheck, AllLinks, "the operator stopped the test", Again),
            { Status: RunStatus.Completed } =>
                Finding.Judged(PushCheck, AllLinks, true, Invariant($"ran for {push.Plan.DurationS - push.Plan.ControlStartS:F0} s"), ""),
            _ => Finding.Judged(
                PushCheck, AllLinks, false, outcome.Reason,
                outcome.Reason == Reasons.Name(Reason.GoalTooClose)
                    ? "The push needs up to 0.15 m more than a unit's own minimum gap. Move the units apart, and test again."
                    : outcome.Message),
        };
    }
}
