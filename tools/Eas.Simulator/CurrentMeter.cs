using Eas.Boards;
using Eas.VirtualBoard;

namespace Eas.Simulator;

/// <summary>Measures a simulation's true coil currents between two times of its run. Units go by their place from the left.</summary>
public sealed class CurrentMeter
{
    private readonly Rig rig;
    private readonly double[,] products;
    private readonly double[] beforeA;
    private readonly long[] stepsAtSupply;
    private (long From, long To) window;
    private long steps;

    public CurrentMeter(Simulation simulation, double fromS, double toS)
    {
        rig = simulation.Rig;
        int count = rig.Units.Count;
        (products, beforeA, stepsAtSupply) = (new double[count, count], new double[count], new long[count]);
        simulation.StartScheduled += origin => window = (origin + Nanoseconds.FromSeconds(fromS), origin + Nanoseconds.FromSeconds(toS));
        rig.Sampled += Take;
    }

    /// <summary>Of any coil.</summary>
    public double PeakA { get; private set; }

    /// <summary>The largest share of the time for which an amplifier gave its whole supply, and so could not follow its command.</summary>
    public double ShareAtSupply => stepsAtSupply.Max() / (double)steps;

    /// <summary>The mean force between two units goes with this.</summary>
    public double MeanProductA2(int place, int other) => products[place, other] / steps;

    /// <summary>The mean force between two units, as a share of what the same currents would give on one tone.</summary>
    public double Correlation(int place, int other) => products[place, other] / Math.Sqrt(products[place, place] * products[other, other]);

    private void Take(long time, double[] currents)
    {
        if (time >= window.From && time < window.To)
        {
            steps++;
            for (int place = 0; place < currents.Length; place++)
            {
                UnitDescription unit = rig.Units[place].Description;
                double ohms = CoilWarmth.Ohms(unit.Coil, rig.Plant.CoilWarmingK);
                double decay = Math.Exp(-Nanoseconds.ToSeconds(Amplifier.StepTime) * ohms / unit.Coil.InductanceHenries);
                double volts = ohms * (currents[place] - (decay * beforeA[place])) / (1 - decay);
                stepsAtSupply[place] += Math.Abs(volts) > 0.9999 * unit.SupplyVolts ? 1 : 0;
                PeakA = Math.Max(PeakA, Math.Abs(currents[place]));
                for (int other = 0; other < currents.Length; other++)
                {
                    products[place, other] += currents[place] * currents[other];
                }
            }
        }

        currents.CopyTo(beforeA, 0);
    }
}
