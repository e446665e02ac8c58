using Eas.Boards;
using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Eas.Simulator;
using Firmware.Core.Control;
using Firmware.Core.Plans;
using Firmware.Core.Settings;
using Link = Firmware.Core.Control.Link;

namespace Eas.Studies;

/// <summary>Three units on direct current, in steps of a period, with the firmware's own filter and spring-damper law.</summary>
internal sealed class DirectCurrentRun
{
    private const int Count = 3;
    private const int Middle = 1;
    private const double SteadyS = 30;

    private readonly Experiment experiment;
    private readonly Plant plant;
    private readonly Drive drive;
    private readonly FlightPlan plan;
    private readonly IReadOnlyList<UnitDescription> units;
    private readonly Track track;
    private readonly Noise ranging;
    private readonly Noise luck;
    private readonly GapFilter filter;
    private readonly SpringDamper law;
    private readonly CurrentSolver solver;
    private readonly Link[][] links;

    // By unit: its last solution, and the middle current that it last heard of.
    private readonly double[]?[] solutions = new double[Count][];
    private readonly double[] heardA = new double[Count];

    public DirectCurrentRun(Experiment experiment, Plant plant, Drive drive, long seed)
    {
        (this.experiment, this.plant, this.drive) = (experiment, plant, drive);
        plan = PlanCompiler.Compile(experiment);
        units = UnitFactory.Describe(experiment);
        track = new Track(plant, units[0], [.. experiment.Links.Select(link => link.StartM)], seed);
        (ranging, luck) = (new Noise(seed, "averaged"), new Noise(seed, "direct current"));
        filter = new GapFilter(plan.MeasurementVariance, plan.DisturbanceVariance);
        law = new SpringDamper(plan);
        solver = new CurrentSolver(units[0].Coil, experiment.CurrentLimitA);
        links = [[new(plan, 0, Side.Right)], [new(plan, 1, Side.Left), new(plan, 1, Side.Right)], [new(plan, 2, Side.Left)]];
    }

    /// <returns>The three coils' mean power over the last 30 s, in watts.</returns>
    public double Run(IRunSink sink)
    {
        double joules = 0;
        double[] products = new double[Count * Count];
        for (int period = 0; period < plan.DurationPeriods; period++)
        {
            sink.AddTruth(period * Experiment.PeriodS, track.PositionsM);
            Estimate();
            if (period < plan.ControlStartPeriod)
            {
                continue;
            }

            double[] amps = drive == Drive.Central ? Solve(Middle) : [Solve(0)[0], Solve(Middle)[Middle], Solve(2)[^1]];
            for (int place = 0; place < Count; place += 2)
            {
                heardA[place] = luck.Chance(plant.RadioLoss) ? heardA[place] : amps[Middle];
            }

            for (int index = 0; index < products.Length; index++)
            {
                products[index] = amps[index / Count] * amps[index % Count];
            }

            track.Advance(Experiment.PeriodS, products);
            if (plan.DurationPeriods - period <= Math.Round(SteadyS / Experiment.PeriodS))
            {
                joules += amps.Sum(each => each * each) * units[0].Coil.ResistanceOhms * Experiment.PeriodS;
            }
        }

        sink.AddTruth(experiment.DurationS, track.PositionsM);
        return joules / SteadyS;
    }

    private void Estimate()
    {
        for (int place = 0; place < Count; place++)
        {
            foreach (Link link in links[place])
            {
                double gapM = track.GapM(link.Index, -AveragedRun.ReadingAgeS);
                SensorDescription sensor = (link.Side == Side.Right ? units[place].RightSensor : units[place].LeftSensor)!;
                gapM += ranging.Gaussian(plant.RangeDeviationM(gapM - sensor.MountingOffsetMetres) / Math.Sqrt(AveragedRun.Readings));
                link.RangeMicrometres = (int)Math.Round(Math.Min(gapM * 1e6, int.MaxValue));
                link.Fresh = AveragedRun.Readings;
                filter.Update(link);
            }
        }
    }

    // The currents that this unit wants for itself and its neighbours, left to right.
    private double[] Solve(int place)
    {
        Link[] own = links[place];
        double massKg = units[place].MassKilograms;
        double[] gapsM = [.. own.Select(link => link.GapNanometres * 1e-9)];
        double[] forcesN = [.. own.Select(link => law.Demand(link, link.GoalMicrometres) * 1e-15 * massKg)];
        Currents found = place == Middle ? solver.Triple(gapsM[0], gapsM[1], forcesN[0], forcesN[1])
            : drive == Drive.ToldCurrent ? solver.Beside(heardA[place], gapsM[0], forcesN[0])
            : solver.Pair(gapsM[0], forcesN[0]);

        // As in the firmware, the filter takes it that the neighbours do their part.
        for (int index = 0; index < own.Length; index++)
        {
            own[index].AccelerationNanometresPerSecond2 = (long)(((3 * forcesN[index]) - forcesN.Sum()) * found.Share / massKg * 1e9);
        }

        double sign = Preference(place, found.Amps) < 0 ? -1 : 1;
        return solutions[place] = [.. found.Amps.Select(each => sign * each)];
    }

    // Negative if the unit would rather have the mirrored solution.
    private double Preference(int place, double[] amps)
    {
        (int own, int middle) = place switch { 0 => (0, 1), Middle => (1, 1), _ => (1, 0) };
        return drive switch
        {
            Drive.Central or Drive.ToldCurrent => 1,
            Drive.ColdStart => amps[own],

            // An outer unit meets a tie whenever its demand changes sign: either of the two currents could be the one to turn.
            Drive.WarmStart when solutions[place] is { } last =>
                amps.Zip(last, (now, then) => now * then).Sum() is var nearness and not 0 ? nearness : luck.Uniform(-1, 1),
            _ => amps[middle],
        };
    }
}
