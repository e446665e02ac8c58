using Eas.Boards;
using Firmware.Core.Control;
using Firmware.Core.Sensing;
using Firmware.Core.Settings;
using Firmware.Core.Timing;

namespace Eas.Simulator;

/// <summary>
/// One end of a link in an <see cref="AveragedRun"/>. Its readings come at the pace that the full firmware achieves and go through
/// the firmware's own average, so that one reading is held into the next window and successive averages are correlated.
/// </summary>
internal sealed class AveragedSensor
{
    // As measured on the full firmware.
    private const double ReadingsPerPeriod = 2.8;

    private const int Window = PhaseClock.PeriodMicroseconds;
    private const int Interval = (int)(Window / ReadingsPerPeriod);

    // A reading is held for half an interval on average, so one in the window's middle is that much younger than the average.
    private const double OpeningAgeS = AveragedRun.ReadingAgeS + ((Window - Interval) / 2e6);

    private readonly RangeAverage average = new();
    private readonly Link link;
    private readonly Plant plant;
    private readonly Noise noise;
    private readonly RangeDrift drift;
    private readonly double mountingM;
    private readonly double mismatchM;
    private long opened;
    private long next;

    public AveragedSensor(Link link, UnitDescription unit, int points, Plant plant, long seed)
    {
        this.link = link;
        this.plant = plant;
        noise = new Noise(seed, $"averaged {link.Side} sensor {unit.Number}");
        drift = new RangeDrift(plant.RangeDrift, new Noise(seed, $"averaged drift of {link.Side} sensor {unit.Number}"));
        mountingM = (link.Side == Side.Right ? unit.RightSensor : unit.LeftSensor)!.MountingOffsetMetres;
        mismatchM = plant.CalibrationMismatchM / (link.Side == Side.Right ? 2 : -2);
        next = noise.Whole(0, Interval);
        average.Use(points);
    }

    /// <summary>Gives the link the average for the period that begins now.</summary>
    public void Read(Track track)
    {
        for (; next < opened + Window; next += Interval)
        {
            double distanceM = track.GapM(link.Index, ((next - opened) / 1e6) - OpeningAgeS) - mountingM;
            double readM = distanceM + plant.RangeBiasM(distanceM) + mismatchM + noise.Gaussian(plant.RangeDeviationM(distanceM));
            readM += drift.At(next / 1e6);
            average.Add((int)((Math.Round(readM * 1e3) * 1e3) + Math.Round(mountingM * 1e6)), next);
        }

        opened += Window;
        average.Close(opened);
        (link.RangeMicrometres, link.Fresh) = (average.Micrometres, average.Fresh);
    }
}
