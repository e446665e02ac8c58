using System.Numerics;
using Eas.VirtualBoard;

namespace Eas.Simulator;

/// <summary>Measures, period by period, the tones in a simulation's true coil currents.</summary>
public sealed class ToneMeter
{
    private const int SamplesPerPeriod = (int)(100 * Nanoseconds.Millisecond / Amplifier.StepTime);

    // Weights that give a·sin(ωt + φ) as a·e^(iφ). A sample is the mean of a step, so it belongs to the step's middle.
    private static readonly Complex[] Weights =
    [
        .. Enumerable.Range(0, 2 * SamplesPerPeriod).Select(half => Math.PI * half / SamplesPerPeriod)
            .Select(angle => new Complex(Math.Sin(angle), Math.Cos(angle)) * 2 / SamplesPerPeriod),
    ];

    private readonly int[] harmonics;
    private readonly Complex[,] sums;
    private long origin = long.MaxValue;

    /// <param name="harmonics">The multiples of 10 Hz to measure.</param>
    public ToneMeter(Simulation simulation, params int[] harmonics)
    {
        this.harmonics = harmonics;
        sums = new Complex[simulation.Rig.Units.Count, harmonics.Length];
        simulation.StartScheduled += time => origin = time;
        simulation.Rig.Sampled += Take;
    }

    /// <summary>A period of the run, and its tones in amps, by the unit's place and the harmonic's index. The array is reused.</summary>
    public event Action<int, Complex[,]>? Measured;

    private void Take(long time, double[] currents)
    {
        if (time < origin)
        {
            return;
        }

        (long period, long sample) = Math.DivRem((time - origin) / Amplifier.StepTime, SamplesPerPeriod);
        for (int tone = 0; tone < harmonics.Length; tone++)
        {
            Complex weight = Weights[harmonics[tone] * ((2 * sample) + 1) % Weights.Length];
            for (int place = 0; place < currents.Length; place++)
            {
                sums[place, tone] += currents[place] * weight;
            }
        }

        if (sample == SamplesPerPeriod - 1)
        {
            Measured?.Invoke((int)period, sums);
            Array.Clear(sums);
        }
    }
}
