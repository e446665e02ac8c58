using Eas.Boards;
using Eas.Experiments;
using Eas.Ground;
using Eas.VirtualBoard;

namespace Eas.Simulator.Tests;

/// <summary>Unit 1 of a pair that was never calibrated, with a ground station. Unit 2, on its right, is only a target.</summary>
internal sealed class Workshop
{
    private int sessions;

    public Workshop(string[] plantSet, Func<UnitDescription, UnitDescription>? describe = null, long seed = 1)
    {
        Experiment pair = ExperimentSource.Load("paper-3");
        Plant plant = PlantSetting.ApplyAll(Plant.Bench, PlantSetting.Parse(["uncalibrated=1", .. plantSet]));
        Rig = new Rig(pair, plant, seed, [.. UnitFactory.Describe(pair).Select(describe ?? (unit => unit))]);
        Rig.Unit(2).Hung = true;
    }

    public Rig Rig { get; }

    public VirtualUnit Unit => Rig.Unit(1);

    public Station NewStation() => new(new XBeeLink(Rig.Port, Rig.RadioMode), Unit.Description.Rig, ++sessions);

    public void After(double seconds, Action action) => Rig.At(Rig.Now + Nanoseconds.FromSeconds(seconds), action);

    /// <summary>Lets time pass with no ground station speaking.</summary>
    public void Wait(double seconds)
    {
        for (long end = Rig.Now + Nanoseconds.FromSeconds(seconds); Rig.Now < end;)
        {
            Rig.Step();
        }
    }
}
