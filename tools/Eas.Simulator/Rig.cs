using Eas.Boards;
using Eas.Experiments;
using Eas.VirtualBoard;
using Firmware.Core.Radio;

namespace Eas.Simulator;

/// <summary>
/// The whole lab on a virtual clock: units, track and radios. It moves in steps of a millisecond. Nothing that one unit does
/// can reach another's firmware that fast, so within a step each runs by itself.
/// </summary>
public sealed class Rig
{
    public const long StepTime = Nanoseconds.Millisecond;

    private const int Substeps = (int)(StepTime / Amplifier.StepTime);

    private readonly VirtualUnit[] units;
    private readonly Amplifier[] amplifiers;
    private readonly double[] currents;
    private readonly double[] products;
    private readonly PriorityQueue<Action, (long Time, int Order)> agenda = new();
    private int scheduled;

    /// <param name="descriptions">Left to right; null for the experiment's own.</param>
    public Rig(Experiment experiment, Plant plant, long seed, IReadOnlyList<UnitDescription>? descriptions = null)
    {
        descriptions ??= UnitFactory.Describe(experiment);
        Plant = plant;
        Track = new Track(plant, descriptions, [.. experiment.Links.Select(link => link.StartM)], seed);
        Ether = new Ether(plant, seed);
        units = [.. descriptions.Select((unit, place) => UnitFactory.Build(this, unit, experiment.UnitAt(place), place, seed))];
        amplifiers = [.. units.Select(unit => unit.Board.Amplifier)];
        currents = new double[units.Length];
        products = new double[units.Length * units.Length];
        RadioMode = (ApiMode)descriptions[0].Board.RadioApiMode;
        Port = new GroundPort(this, RadioMode, units[0].Board.Uart.CharacterTime);
    }

    /// <summary>The true coil currents, left to right, at each <see cref="Amplifier.StepTime"/>.</summary>
    public event Action<long, double[]>? Sampled;

    public Plant Plant { get; }

    public Track Track { get; }

    public Ether Ether { get; }

    public GroundPort Port { get; }

    public ApiMode RadioMode { get; }

    /// <summary>Left to right.</summary>
    public IReadOnlyList<VirtualUnit> Units => units;

    /// <summary>Nanoseconds since the power came on.</summary>
    public long Now { get; private set; }

    /// <summary>The gliders are held at rest until the first amplifier comes on.</summary>
    public bool Released { get; set; }

    public VirtualUnit Unit(int number) => units.First(unit => unit.Description.Number == number);

    /// <summary>Does something at the start of the first step at or after <paramref name="time"/>.</summary>
    public void At(long time, Action action) => agenda.Enqueue(action, (time, scheduled++));

    public void Step()
    {
        while (agenda.TryPeek(out _, out (long Time, int Order) due) && due.Time <= Now)
        {
            agenda.Dequeue()();
        }

        Ether.Advance(Now);
        foreach (VirtualUnit unit in units)
        {
            unit.RunUntil(Now + StepTime);
        }

        Array.Clear(products);
        for (int substep = 0; substep < Substeps; substep++)
        {
            StepCurrents(Now + (substep * Amplifier.StepTime));
        }

        if (Released)
        {
            Track.Advance(Nanoseconds.ToSeconds(StepTime), products);
        }

        Now += StepTime;
    }

    private void StepCurrents(long from)
    {
        for (int right = 0; right < amplifiers.Length; right++)
        {
            Amplifier amplifier = amplifiers[right];
            amplifier.Step(from);
            Released |= amplifier.Running;
            currents[right] = amplifier.Amps;
            for (int left = 0; left < right; left++)
            {
                products[(left * currents.Length) + right] += currents[left] * currents[right] / Substeps;
            }
        }

        Sampled?.Invoke(from, currents);
    }
}
