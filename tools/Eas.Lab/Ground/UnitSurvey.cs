using Eas.Experiments;
using Eas.Ground.Watching;
using Eas.Runs;
using Firmware.Core.Messages;
using Firmware.Core.Radio;
using Firmware.Core.Safety;
using Firmware.Core.Settings;
using Firmware.Core.Timing;

namespace Eas.Ground;

/// <summary>Listens to a rig's units for a few seconds, and arms none.</summary>
public sealed class UnitSurvey
{
    private const int ShortestPeriods = 40;
    private const int LongestPeriods = 80;

    // Taking in a plan holds a unit's loop up once, with its coil off. Only the periods after that say how it would fly.
    private const int TimedPeriods = 20;
    private const int LatePeriods = 2;
    private const int RangeReports = 10;

    private readonly int timedFrom;
    private readonly Dictionary<int, List<StatusMessage>> heard = [];
    private readonly Dictionary<int, List<int>> reported = [];
    private readonly List<int> synced = [];

    /// <param name="experiment">If given, the units get its plan and judge it too.</param>
    public UnitSurvey(Station station, Experiment? experiment, CancellationToken cancel)
    {
        station.Heard += Take;
        station.Synced += synced.Add;
        int began = station.Period;
        Briefing? briefing = experiment is null ? null : new Briefing(station, experiment, cancel);
        Experiment = briefing?.Experiment;
        Outcome? refusal = briefing is { Answered: true, Refusal: null }
            ? new Preflight(station, PlanCompiler.Compile(briefing.Experiment)).Check(cancel)
            : briefing?.Refusal;
        int checkedIn = station.Period;
        while (!cancel.IsCancellationRequested
            && (station.Period - checkedIn < TimedPeriods + LatePeriods
                || station.Period - began < (heard.Values.All(reports => reports[^1].PhaseLocked) ? ShortestPeriods : LongestPeriods)))
        {
            station.Tick();
        }

        timedFrom = station.Period - TimedPeriods;
        station.Heard -= Take;
        station.Synced -= synced.Add;
        string[] nobody = heard.Count == 0 ? ["No unit answers. Check the units' power, --rig, and the radios' settings."] : [];
        Problems = [.. nobody.Concat(station.Contacts.SelectMany(Obstacles)).Union(refusal is null ? [] : [refusal.Message])];
        WrongStart = experiment is null ? null : StartCheck.Of(experiment, experiment.Units.Zip(experiment.Units.Skip(1), Gap));
    }

    /// <summary>Set if the units do not stand where the experiment starts. They would fly all the same.</summary>
    public RunWarning? WrongStart { get; }

    /// <summary>The given experiment, as these units would fly it.</summary>
    public Experiment? Experiment { get; }

    /// <summary>Why units would refuse to arm.</summary>
    public IReadOnlyList<string> Problems { get; }

    public IEnumerable<int> Units => heard.Keys.Order();

    public TextTable Table => new(
        "Units",
        [
            "Unit", "Version", "Left sensor", "Right sensor", "Phase lock", "Syncs lost", "Reports lost",
            "Loop Hz", "Longest pause ms", "Heap kB",
        ],
        [.. Units.Select(unit => Row(unit, heard[unit]))],
        LabelColumns: 5)
    { Notes = WrongStart is null ? Problems : [.. Problems, $"Warning: {WrongStart.Message}"] };

    /// <summary>An experiment of the same units, as they would fly it.</summary>
    public Experiment AsFlown(Experiment other) => Experiment is { Described.Count: > 0 } ? other.AsFlownBy(Experiment.Described) : other;

    /// <summary>Whether a unit answered, through a ground radio that may carry orders.</summary>
    public bool IsReachable(RadioSettings ground, ApiMode mode) => heard.Count > 0 && !RadioRules.IsUnusable(ground, mode);

    /// <summary>Whether a unit answered, and no radio that was found has a setting that stops a flight.</summary>
    public bool IsReachable(RadioSurvey radios) => heard.Count > 0 && radios.Refusal(null) is null;

    /// <summary>Whether these units and their radios are fit to fly.</summary>
    public bool WouldArm(RadioSurvey radios, IReadOnlyCollection<int> units) => Problems.Count == 0 && radios.Refusal(units) is null;

    /// <summary>By the units' own word alone, which a wrongly set radio of theirs may let through.</summary>
    public bool WouldArm(RadioSettings ground, ApiMode mode) => IsReachable(ground, mode) && Problems.Count == 0;

    private static IEnumerable<string> Obstacles(UnitContact unit) => unit switch
    {
        { Status: null, ForeignVersion: { } version } =>
            [$"Unit {unit.Number} speaks protocol version {version}, not {Protocol.Version}. Flash it again."],
        { Status: null, InOtherSession: true } => [$"Unit {unit.Number} follows another ground station. End that one first."],
        { Status: null } => [],
        { Reason: not Reason.None } => [$"Unit {unit.Number} will not arm: {Reasons.Explain(unit.Reason)}"],

        // Without a plan a unit cannot know which sensors it needs. One at the end of the row may well look at nothing.
        { State: UnitState.Idle } => unit.Status.Sensors
            .Zip(["left", "right"])
            .Where(sensor => sensor.First.Problem is not (Reason.None or Reason.SensorMissing))
            .Select(sensor => $"Unit {unit.Number} will not arm with a neighbour on its {sensor.Second}: "
                + $"{Reasons.Explain(sensor.First.Problem)}"),
        _ => [],
    };

    private (double GapM, double DeviationM)? Gap(int left, int right) =>
        (Range(left, Side.Right) + Range(right, Side.Left)) / 2 is { } gapM ? (gapM, 0) : null;

    private double? Range(int unit, Side side) => heard.GetValueOrDefault(unit)?.TakeLast(RangeReports)
        .Select(report => report.Sensors[(int)side])
        .Average(sensor => sensor.Problem == Reason.None ? sensor.GapMicrometres / 1e6 : (double?)null);

    private string[] Row(int unit, List<StatusMessage> reports)
    {
        (StatusMessage first, StatusMessage last) = (reports[0], reports[^1]);
        static string Lost(int sent, int arrived) => sent == 0 ? "?" : Invariant($"{Math.Max(0, 100.0 * (sent - arrived) / sent):F0} %");
        return
        [
            Invariant($"{unit}"),
            Invariant($"{last.FirmwareVersion / 10_000}.{last.FirmwareVersion / 100 % 100}.{last.FirmwareVersion % 100}"),
            .. last.Sensors.Select(sensor => sensor.Problem switch
            {
                Reason.None => Invariant($"{sensor.GapMicrometres / 1e6:F3} m"),
                Reason.SensorMissing => "none",
                _ => Reasons.Name(sensor.Problem).Replace("sensor-", ""),
            }),
            last.PhaseLocked ? "yes" : "no",
            Lost(synced.Count(period => period > first.Period && period <= last.Period), (last.SyncsHeard - first.SyncsHeard) & 0xFFFF),
            Lost(last.Period - first.Period, reported[unit].Count(period => period > first.Period && period <= last.Period)),
            Invariant($"{last.Updates * PhaseClock.PeriodsPerSecond}"),
            reports.Where(report => report.Period >= timedFrom).Max(report => (int?)report.LongestGapMicroseconds) is { } pause
                ? Invariant($"{pause / 1e3:F1}")
                : "?",
            Invariant($"{last.FreeHeapBytes / 1000}"),
        ];
    }

    private void Take(UnitContact unit, UnitReport report)
    {
        reported.TryAdd(unit.Number, []);
        reported[unit.Number].Add(report.Period);
        if (report is StatusMessage status)
        {
            heard.TryAdd(unit.Number, []);
            heard[unit.Number].Add(status);
        }
    }
}
