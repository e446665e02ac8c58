using Eas.Boards;

namespace Eas.Simulator;

/// <summary>The gliders on their air track, left to right. Every coil pulls on every other.</summary>
public sealed class Track
{
    /// <summary>The gap at which two gliders touch. They do not bounce.</summary>
    public const double ContactGapM = 0.2;

    private const double GustS = 0.1;

    private readonly Plant plant;
    private readonly UnitDescription[] units;
    private readonly Noise air;
    private readonly double[] positions;
    private readonly double[] velocities;
    private readonly double[] tilts;
    private readonly double[] gusts;
    private readonly double[] forces;
    private double gustLeftS;

    /// <param name="unit">The mass and coil, which all units share.</param>
    public Track(Plant plant, UnitDescription unit, IReadOnlyList<double> gapsM, long seed)
        : this(plant, [.. Enumerable.Repeat(unit, gapsM.Count + 1)], gapsM, seed)
    {
    }

    /// <param name="units">Each glider's mass and coil, left to right.</param>
    public Track(Plant plant, IReadOnlyList<UnitDescription> units, IReadOnlyList<double> gapsM, long seed)
    {
        this.plant = plant;
        this.units = [.. units];
        air = new Noise(seed, "air");
        positions = new double[gapsM.Count + 1];
        velocities = new double[positions.Length];
        gusts = new double[positions.Length];
        forces = new double[positions.Length];
        tilts = [.. positions.Select(_ => air.Uniform(-plant.TiltForceN, plant.TiltForceN))];
        if (plant.TiltMPerS2 is { } known)
        {
            // Only differences are known. With no force on the whole, the formation stays where it is.
            double[] sums = [.. Enumerable.Range(0, positions.Length).Select(place => known.Take(place).Sum())];
            double mean = sums.Zip(units, (sum, unit) => sum * unit.MassKilograms).Sum() / units.Sum(unit => unit.MassKilograms);
            tilts = [.. sums.Zip(units, (sum, unit) => (sum - mean) * unit.MassKilograms)];
        }

        Place(gapsM);
    }

    /// <summary>The leftmost unit starts at 0.</summary>
    public ReadOnlySpan<double> PositionsM => positions;

    /// <summary>Puts the gliders at rest at these gaps, as a hand would.</summary>
    public void Place(IReadOnlyList<double> gapsM)
    {
        Array.Clear(velocities);
        for (int link = 0; link < gapsM.Count; link++)
        {
            positions[link + 1] = positions[link] + gapsM[link];
        }
    }

    /// <summary>A link's gap a short time from now, or ago.</summary>
    public double GapM(int link, double inS = 0) =>
        positions[link + 1] - positions[link] + ((velocities[link + 1] - velocities[link]) * inS);

    /// <summary>Moves the gliders on by at most 0.1 s.</summary>
    /// <param name="meanProductsA2">At left × count + right: the mean product of those two coils' currents over that time.</param>
    public void Advance(double seconds, ReadOnlySpan<double> meanProductsA2)
    {
        int count = positions.Length;
        bool newGust = gustLeftS < seconds / 2;
        gustLeftS += (newGust ? GustS : 0) - seconds;
        for (int place = 0; place < count; place++)
        {
            gusts[place] = newGust ? air.Gaussian(plant.AirForceN) : gusts[place];
            forces[place] = gusts[place] + tilts[place] - (plant.FrictionNsPerM * velocities[place]);
            positions[place] += velocities[place] * seconds / 2;
        }

        for (int left = 0; left < count; left++)
        {
            for (int right = left + 1; right < count; right++)
            {
                double pull = PullPerSquareAmp(left, right) * meanProductsA2[(left * count) + right];
                forces[left] += pull;
                forces[right] -= pull;
            }
        }

        for (int place = 0; place < count; place++)
        {
            UnitDescription unit = units[place];
            if (plant.NonlinearFriction.Acts)
            {
                // The step's travel replaces the first half step, which took the glider to go on as it was.
                double before = velocities[place];
                (velocities[place], double travelM) = plant.NonlinearFriction.Step(before, forces[place], unit.MassKilograms, seconds);
                positions[place] += travelM - (before * seconds / 2);
            }
            else
            {
                velocities[place] += forces[place] / unit.MassKilograms * seconds;
                positions[place] += velocities[place] * seconds / 2;
            }
        }

        KeepApart();
    }

    private double PullPerSquareAmp(int left, int right)
    {
        (CoilDescription one, CoilDescription other) = (units[left].Coil, units[right].Coil);
        double gapM = positions[right] - positions[left];
        return plant.ForceScale * (plant.NearField ? CoilForce.Loops(one, other, gapM) : CoilForce.Dipoles(one, other, gapM));
    }

    private void KeepApart()
    {
        for (int link = 0; link < positions.Length - 1; link++)
        {
            double overlap = ContactGapM - GapM(link);
            if (overlap > 0)
            {
                // The lighter gives way more, which keeps their momentum.
                double share = units[link + 1].MassKilograms / (units[link].MassKilograms + units[link + 1].MassKilograms);
                positions[link] -= overlap * share;
                positions[link + 1] += overlap * (1 - share);
                double closing = Math.Max(0, velocities[link] - velocities[link + 1]);
                velocities[link] -= closing * share;
                velocities[link + 1] += closing * (1 - share);
            }
        }
    }
}
