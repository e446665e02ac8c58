using Eas.Files;
using Firmware.Core.Messages;
using Firmware.Core.Safety;
using Firmware.Core.Settings;

namespace Eas.Ground;

/// <summary>
/// The radio's part in calibrating one sensor. Any time may pass between calls, and the unit may restart. Each throws
/// <see cref="CalibrationException"/> with the cause if the unit or its sensor fails, or the operator stops.
/// </summary>
public sealed class CalibrationSession(Station station, int unit, Side side, CancellationToken cancel = default)
{
    // Long enough for a unit to boot, leave an earlier session or restart a sensor, and answer through heavy loss.
    private const int PatiencePeriods = 100;

    // Readings from while the unit was being moved are left out.
    private const int SettlePeriods = 10;

    private ReadingsMessage? latest;

    /// <summary>The most take about an hour.</summary>
    public static NumberRange ReadingCounts { get; } = new(30, 100_000);

    private UnitContact Contact => station[unit];

    /// <summary>Finds the unit, and returns the calibration that the sensor has now.</summary>
    public SensorSettings Connect() => Await(_ => true).Calibration;

    /// <param name="progress">Is told the share that is done, from 0 to 1.</param>
    public GapReadings Measure(double gapM, int count, Action<double>? progress = null)
    {
        int settled = Await(_ => true).Period + SettlePeriods;
        List<double> readingsM = [];
        List<double> averagesM = [];
        while (readingsM.Count < count)
        {
            ReadingsMessage report = Await(report => report is { Count: > 0, Problem: Reason.None } && report.Period >= settled);
            SensorSettings used = report.Calibration;
            readingsM.AddRange(report.Millimetres.Take(Math.Min(report.Count, count - readingsM.Count)).Select(value => value / 1e3));
            averagesM.Add((double)(report.AverageMicrometres - used.MountingMicrometres - used.OffsetMicrometres) / used.SlopeMillionths);
            progress?.Invoke((double)readingsM.Count / count);
        }

        var readings = new GapReadings(gapM, readingsM, averagesM);
        readings.RequireSteady();
        return readings;
    }

    /// <summary>Returns once the unit has read the calibration back from its flash, and uses it.</summary>
    public void Store(CalibrationFit fit)
    {
        var command = new CalibrateMessage { Side = side, Sequence = Await(_ => true).Sequence + 1 };
        SensorSettings wanted = command.Calibration;
        wanted.Calibrated = true;
        wanted.MountingMicrometres = (int)Math.Round(fit.MountingM * 1e6);
        wanted.OffsetMicrometres = (int)Math.Round(fit.OffsetM * 1e6);
        wanted.SlopeMillionths = (int)Math.Round(fit.Slope * 1e6);
        ReadingsMessage answer;
        try
        {
            answer = Await(report => report.StoreFailed || report.Sequence >= command.Sequence, command);
        }
        catch (CalibrationException unconfirmed)
        {
            throw new CalibrationException($"{unconfirmed.Message} It holds either the old calibration or the new: calibrate again.");
        }

        if (answer.StoreFailed || Values(answer.Calibration) != Values(wanted))
        {
            throw new CalibrationException(
                $"Unit {unit} could not write to its flash, and keeps the calibration that it had. Flash it again.");
        }
    }

    private static (bool, int, int, int) Values(SensorSettings sensor) =>
        (sensor.Calibrated, sensor.MountingMicrometres, sensor.OffsetMicrometres, sensor.SlopeMillionths);

    // Spends periods until one brings a fitting report. Whenever the unit is not sending readings, it is asked for them.
    private ReadingsMessage Await(Func<ReadingsMessage, bool> fits, CalibrateMessage? store = null)
    {
        latest = null;
        for (int waited = 0; waited < PatiencePeriods; waited++)
        {
            if (cancel.IsCancellationRequested)
            {
                throw CalibrationException.OperatorStop();
            }

            UnitReport? before = Contact.Report;
            CalibrateMessage? command = store ?? (before is ReadingsMessage sent && sent.Side == side ? null : new() { Side = side });
            command?.Ticket = Contact.Status?.Ticket ?? 0;
            station.Tick(Contact.Status is null ? null : command, unit);
            if (Contact.Report is ReadingsMessage report && report != before && report.Side == side
                && station.Period - report.Period < SettlePeriods)
            {
                latest = report;
                if (report.Problem == Reason.SensorMissing)
                {
                    break;
                }

                if (fits(report))
                {
                    return report;
                }
            }
        }

        throw new CalibrationException($"Unit {unit} {Trouble()}");
    }

    private string Trouble() => (latest?.Problem, Contact) switch
    {
        (Reason.SensorMissing, _) => $"has no {side.ToString().ToLowerInvariant()} sensor. Check --side, and the unit's file.",
        ({ } problem and not Reason.None, _) => $"gives no readings: {Reasons.Explain(problem)}",
        (_, { Report: null, ForeignVersion: { } version }) => $"speaks protocol version {version}, not {Protocol.Version}. Flash it again.",
        (_, { Report: null, InOtherSession: true }) => "follows another ground station. End that one first.",
        (_, { State: UnitState.Stopped }) => $"stopped: {Reasons.Explain(Contact.Reason)}",
        _ => "does not answer. Check its power, its radio and its rig number.",
    };
}
