using Eas.Analysis.Motion;
using Eas.Experiments;
using Eas.Ground.Watching;
using Eas.Runs;
using MathNet.Numerics.Distributions;

namespace Eas.Lab.Tests.Ground.Watching;

/// <summary>Gives a watch the rows of gliders that follow the motion model. There is no firmware: the test sets the amplitudes.</summary>
internal sealed class ScriptedRig
{
    public const string Braking = TelemetryRow.BrakingState;

    private readonly Experiment experiment;
    private readonly Random random;
    private readonly double[] seenM;
    private int period;

    /// <param name="gapsM">Where the gliders rest. Control starts at 5 s.</param>
    public ScriptedRig(int seed, params double[] gapsM)
    {
        experiment = ExperimentFile.Parse(
            $"format = 1\nunits = [{string.Join(", ", Enumerable.Range(1, gapsM.Length + 1))}]\nduration_s = 20\ncontrol_start_s = 5\n"
            + string.Concat(gapsM.Select(gapM => Invariant($"[[link]]\nstart_m = {gapM}\ngoal_m = {gapM}\n"))),
            "scripted.toml");
        (Model, Watch, random) = (new(experiment, experiment.AllUnits()), new(experiment, experiment.AllUnits()), new(seed));
        (GapsM, GoalsM, seenM, RatesMS) = ([.. gapsM], [.. gapsM], [.. gapsM], new double[gapsM.Length]);
    }

    public ChainModel Model { get; }

    public FlightWatch Watch { get; }

    public double[] GapsM { get; }

    public double[] RatesMS { get; }

    public double[] GoalsM { get; }

    public string State { get; set; } = TelemetryRow.RunningState;

    public double ForceScale { get; set; } = 1;

    /// <summary>On every gap, from the start of control.</summary>
    public double TiltMS2 { get; set; }

    public double NoiseM { get; init; } = 1.3e-3;

    public double Loss { get; init; }

    /// <summary>What each link's left end reads too much.</summary>
    public double LeftErrorM { get; set; }

    /// <summary>Until the coils may come on.</summary>
    public ScriptedRig Wait()
    {
        Fly(experiment.ControlStartS, 0);
        return this;
    }

    /// <param name="share">Of the strongest force, on every link. Positive pushes.</param>
    /// <param name="until">Ends it early.</param>
    public void Fly(double seconds, double share, Func<bool>? until = null)
    {
        for (int count = 0; count < Math.Round(seconds / Experiment.PeriodS) && until?.Invoke() != true; count++)
        {
            Step(_ => share);
        }
    }

    /// <param name="shareOf">By link, of the strongest force. In a chain, a unit gives each link half of its current.</param>
    public void Step(Func<int, double> shareOf)
    {
        double timeS = period++ * Experiment.PeriodS;
        double[] amplitudesA = new double[2 * Model.Links];
        foreach ((int end, LinkEnd names) in LinkEnd.AllOf(experiment).Index())
        {
            (int link, double share) = (end / 2, shareOf(end / 2));
            amplitudesA[end] = (end % 2 == 0 ? 1 : -Math.Sign(share)) * Math.Sqrt(Math.Abs(share))
                * Model.LimitA(ChainModel.PlaceOf(end)) / Math.Min(2, Model.Links);
            double noiseM = Normal.Sample(random, 0, Model.ReadingDeviationM(end, seenM[link], NoiseM) / Math.Sqrt(3));
            if (random.NextDouble() >= Loss)
            {
                Watch.Add(new TelemetryRow
                {
                    TimeS = timeS,
                    Unit = names.Unit,
                    Neighbor = names.Neighbor,
                    State = State,
                    RangeM = seenM[link] + noiseM + (end % 2 == 0 ? LeftErrorM : 0),
                    Fresh = 3,
                    GoalM = GoalsM[link],
                    CurrentA = amplitudesA[end],
                });
            }
        }

        double[] forcesN = new double[Model.Links];
        Model.LinkForces(amplitudesA, [.. GapsM.Zip(RatesMS, (gapM, rateMS) => gapM + (rateMS * Experiment.PeriodS / 2))], forcesN);
        for (int link = 0; link < Model.Links && timeS >= experiment.ControlStartS; link++)
        {
            seenM[link] = GapsM[link] - (RangeDelay.LagS * RatesMS[link]);
            new MotionStep(0.02).Advance(
                ref GapsM[link], ref RatesMS[link],
                (ForceScale * Model.GapAccelerationMS2(link, forcesN)) + TiltMS2 + Normal.Sample(random, 0, 1.1e-4));
        }
    }
}
