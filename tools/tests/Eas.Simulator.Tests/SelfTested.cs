using System.Globalization;
using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Eas.SelfTest;
using Eas.VirtualBoard;

namespace Eas.Simulator.Tests;

/// <summary>A self-test of a rig in virtual time. Nobody holds its gliders or puts them back.</summary>
internal sealed class SelfTested
{
    private readonly Experiment experiment;

    /// <param name="options">Plant settings and faults, with spaces between. A fault is there from power-on.</param>
    public SelfTested(Experiment experiment, string options = "", long seed = 1)
    {
        this.experiment = experiment;
        string[] words = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Rig = new Rig(experiment, PlantSetting.ApplyAll(Plant.Bench, PlantSetting.Parse(words.Where(word => word.Contains('=')))), seed);
        var injector = new FaultInjector(Rig);
        foreach (string fault in words.Where(word => word.Contains(':')))
        {
            injector.Schedule(Fault.Parse($"{fault}@boot", experiment), 0);
        }

        Rig.Sampled += (_, currents) => PeakA = Math.Max(PeakA, currents.Max(Math.Abs));
        Wait(2);
    }

    public Rig Rig { get; }

    public double PeakA { get; private set; }

    public double Seconds => Nanoseconds.ToSeconds(Rig.Now);

    /// <summary>By link, how far the gap is from its start.</summary>
    public IEnumerable<double> MovedM => experiment.Links.Select((link, index) => Rig.Track.GapM(index) - link.StartM);

    public IEnumerable<double> RatesMS => experiment.Links.Select((_, index) => Rig.Track.GapM(index, 1) - Rig.Track.GapM(index));

    /// <summary>Units 1, 2, … at these gaps.</summary>
    public static Experiment Row(params double[] gapsM) => ExperimentFile.Parse(
        $"format = 1\nunits = [{string.Join(", ", Enumerable.Range(1, gapsM.Length + 1))}]\nduration_s = 60\n"
        + string.Concat(gapsM.Select(gap => $"[[link]]\nstart_m = {gap.ToString(CultureInfo.InvariantCulture)}\ngoal_m = 0.4\n")),
        "row.toml");

    public Station NewStation() => new(new XBeeLink(Rig.Port, Rig.RadioMode), 1, 7);

    public SelfTestResult Run(Func<string, bool>? mayPush = null, CancellationToken cancel = default)
    {
        var link = new XBeeLink(Rig.Port, Rig.RadioMode);
        var radios = new RadioSurvey(
            link, new RadioQuery(link).Read(null)!, experiment.Units, Rig.RadioMode, experiment.Hardware.RadioBaud);
        return new SelfTestRun(NewStation(), experiment).Run(RunSource.VirtualRig, radios, mayPush ?? (_ => true), cancel);
    }

    public void Wait(double seconds)
    {
        for (long end = Rig.Now + Nanoseconds.FromSeconds(seconds); Rig.Now < end;)
        {
            Rig.Step();
        }
    }
}
