using System.Text.Json.Serialization;
using Eas.Boards;

namespace Eas.Experiments;

/// <summary>Everything that defines a run, in SI units, with all defaults filled in. Times are multiples of 0.1 s.</summary>
public sealed record Experiment
{
    /// <summary>The control period, T.</summary>
    public const double PeriodS = 0.1;

    public required string Name { get; init; }

    public string Description { get; init; } = "";

    /// <summary>Unit numbers from left to right.</summary>
    public required IReadOnlyList<int> Units { get; init; }

    public required double DurationS { get; init; }

    /// <summary>Coils stay off until this time, while the filters settle. It may lie beyond the end of the run.</summary>
    public required double ControlStartS { get; init; }

    // Here as well as on the type: a serializer's own converter for enums outranks the type's, and knows no added law.
    [JsonConverter(typeof(ControllerKindConverter))]
    public required ControllerKind Controller { get; init; }

    /// <summary>Only <see cref="ControllerKind.Own"/> flies it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OwnLaw? Law { get; init; }

    /// <summary>The law, if the controller is the one that flies it.</summary>
    [JsonIgnore]
    public OwnLaw? FlownLaw => Controller == ControllerKind.Own ? Law : null;

    /// <summary>The highest instantaneous current in any coil.</summary>
    public required double CurrentLimitA { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Tones Tones { get; init; }

    public required Gains Gains { get; init; }

    public required Filter Filter { get; init; }

    public RigHardware Hardware { get; init; } = RigHardware.Shipped;

    /// <summary>What is known of the units, in any order. One that is missing here is as shipped. See <see cref="UnitAt"/>.</summary>
    [JsonIgnore]
    public IReadOnlyList<DescribedUnit> Described { get; init; } = [];

    /// <summary>Null if nothing is known beyond the defaults.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PlantModel? Model { get; init; }

    /// <summary>Link i joins <c>Units[i]</c> and <c>Units[i + 1]</c>.</summary>
    public required IReadOnlyList<Link> Links { get; init; }

    /// <summary>In order of time.</summary>
    public IReadOnlyList<GoalChange> GoalChanges { get; init; } = [];

    /// <summary>Whether the file left it to <see cref="Assignment"/>.</summary>
    internal bool CurrentLimitIsChosen { get; init; }

    /// <summary>Whether the file names no current limit, which leaves it to the units.</summary>
    internal bool CurrentLimitIsOpen { get; init; }

    /// <summary>The keys that the file's [hardware] states.</summary>
    internal IReadOnlyList<string> HardwareKeys { get; init; } = [];

    /// <summary>Whether the file has a [gains] table, though the controller that it names has none.</summary>
    internal bool NamesIdleGains { get; init; }

    /// <exception cref="Files.InputException">It names none.</exception>
    public OwnLaw RequireLaw() => Law
        ?? throw new Files.InputException($"{Name}: the controller \"own\" needs a law. Give --law FILE, or law = \"FILE\" in the file.");

    /// <summary>The unit at a place from the left: as described, and then as [hardware] says, unless the description is final.</summary>
    public UnitDescription UnitAt(int place)
    {
        DescribedUnit? found = Described.FirstOrDefault(described => described.Unit.Number == Units[place]);
        return found is { IsFinal: true } ? found.Unit : Hardware.Amend(found?.Unit ?? UnitCatalog.Shipped(Units[place]), HardwareKeys);
    }

    /// <summary>Every <see cref="UnitAt"/>, left to right.</summary>
    public IReadOnlyList<UnitDescription> AllUnits() => [.. Units.Select((_, place) => UnitAt(place))];

    /// <summary>With these units' files, and with all that the experiment leaves open chosen anew for them.</summary>
    public Experiment WithUnits(IReadOnlyList<DescribedUnit> units)
    {
        Experiment described = this with { Described = units };
        int slowest = described.AllUnits().Min(unit => unit.Board.RadioBaud);
        return Assignment.Complete(described with { Hardware = Hardware with { RadioBaud = slowest } });
    }

    /// <summary>With what the units have said of themselves. Tones and shares stay, and <see cref="Hardware"/> is the weakest.</summary>
    public Experiment AsFlownBy(IReadOnlyList<DescribedUnit> units)
    {
        Experiment flown = this with
        {
            Described = units,
            Hardware = Hardware with
            {
                SupplyV = units.Min(each => each.Unit.SupplyVolts),
                CoilResistanceOhm = units.Max(each => each.Unit.Coil.ResistanceOhms),
                CoilInductanceH = units.Max(each => each.Unit.Coil.InductanceHenries),
            },
        };

        // A program may have set a limit since the file was read.
        return CurrentLimitA == Assignment.CurrentLimitA(this) ? flown with { CurrentLimitA = Assignment.CurrentLimitA(flown) } : flown;
    }

    /// <summary>The goal of a link at a time; null in open loop.</summary>
    public double? GoalAt(int linkIndex, double timeS)
    {
        // A loop, because a sweep asks in every period of every run.
        for (int index = GoalChanges.Count - 1; index >= 0; index--)
        {
            if (GoalChanges[index].TimeS < timeS + (PeriodS / 2))
            {
                return GoalChanges[index].GoalsM[linkIndex];
            }
        }

        return Links[linkIndex].GoalM;
    }
}
