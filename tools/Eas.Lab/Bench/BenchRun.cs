using Eas.Boards;
using Eas.Experiments;
using Eas.Files;
using Eas.Runs;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Timing;

namespace Eas.Ground;

/// <summary>Has one unit drive one or two tones for a time, and collects the samples of its current sensor if it has one.</summary>
public sealed class BenchRun
{
    // The amplifier is off for these first periods, which gives the ADC's zero: it differs by hundreds of mA between chips.
    private const int QuietPeriods = 10;
    private const double BaseHz = PhaseClock.PeriodsPerSecond;

    private readonly Station station;
    private readonly int unit;
    private readonly IReadOnlyList<BenchTone> tones;
    private readonly FlightPlan plan;
    private readonly List<CurrentSample> samples = [];
    private readonly List<double> zerosA = [];
    private BenchTone[] commanded = [];

    /// <exception cref="InputException">As <see cref="Check"/>.</exception>
    public BenchRun(Station station, int unit, IReadOnlyList<BenchTone> tones, double durationS)
    {
        Check(unit, tones, durationS);
        (this.station, this.unit, this.tones) = (station, unit, tones);
        plan = new FlightPlan
        {
            Law = ControlLaw.Bench,
            ControlStartPeriod = QuietPeriods,
            DurationPeriods = QuietPeriods + (int)Math.Round(durationS / Experiment.PeriodS),
            CurrentLimitMicroamps = int.MaxValue,
            UnitCount = 1,
            ToneCount = tones.Count,
        };
        plan.Units[0] = unit;
        foreach ((int index, BenchTone tone) in tones.Index())
        {
            plan.Links[index].Harmonic = (int)Math.Round(tone.FrequencyHz / BaseHz);
            plan.Links[index].LeftAmplitudeMicroamps = (int)Math.Round(tone.AmplitudeA * 1e6);
            PlanCompiler.Fill(plan.Links[index], tone.Top);
        }
    }

    public static NumberRange DurationsS { get; } = new(1, (FlightPlan.LongestBenchPeriods - QuietPeriods) / BaseHz, "s");

    public static NumberRange FrequenciesHz { get; } = new(BaseHz, LinkPlan.HighestHarmonic * BaseHz, "Hz", BaseHz);

    /// <summary>A unit scales them down to its own limit.</summary>
    public static NumberRange AmplitudesA { get; } = new(0.01, HardwareRanges.MostCurrentA, "A");

    /// <summary>Refuses what no unit can drive, before any port is opened.</summary>
    /// <exception cref="InputException">The unit, a tone or the duration is out of range.</exception>
    public static void Check(int unit, IReadOnlyList<BenchTone> tones, double durationS)
    {
        Require("The unit", unit, new(1, Protocol.MostUnits));
        Require("The duration", durationS, DurationsS);
        foreach (BenchTone tone in tones)
        {
            Require("A tone's frequency", tone.FrequencyHz, FrequenciesHz);
            Require("A tone's amplitude", tone.AmplitudeA, AmplitudesA);
        }

        if (tones.Count is not (1 or 2) || tones.DistinctBy(tone => Math.Round(tone.FrequencyHz)).Count() < tones.Count)
        {
            throw new InputException("A unit drives one tone, or two of different frequencies.");
        }
    }

    /// <summary>Asks the unit what it is. Null if it is not to drive: then <paramref name="refusal"/> says why.</summary>
    public UnitDescription? Inquire(out Outcome refusal, CancellationToken cancel = default)
    {
        refusal = new Preflight(station, plan).Inquire(cancel) ?? Outcome.Incomplete;
        return station[unit].Account.Settings is { } settings ? SettingsReader.Describe(settings, UnitCatalog.Shipped(unit)) : null;
    }

    /// <summary>Returns when the unit has confirmed that it is off, or has had ample time to stop by itself.</summary>
    /// <param name="progress">Is told the share of the run that is done, from 0 to 1.</param>
    /// <param name="cancel">The operator's stop.</param>
    public BenchResult Drive(Action<double>? progress = null, CancellationToken cancel = default)
    {
        void Take(UnitContact sender, UnitReport report)
        {
            if (sender.Number == unit && report is BenchMessage { StopReason: Reason.None or Reason.Completed } bench)
            {
                int period = bench.Period - station.StartPeriod;
                Record(bench, period);
                progress?.Invoke(Math.Min(1, (double)period / plan.DurationPeriods));
            }
        }

        station.Heard += Take;
        try
        {
            Outcome outcome = new ExperimentRun(station, plan, new NoLog()).Fly(cancel);
            double? zeroA = zerosA.Count > 0 ? zerosA.Average() : null;
            return new(outcome, commanded, [.. samples.Select(sample => sample with { Amps = sample.Amps - (zeroA ?? 0) })], zeroA);
        }
        finally
        {
            station.Heard -= Take;
        }
    }

    private static void Require(string what, double value, NumberRange range)
    {
        if (!range.Contains(value))
        {
            throw new InputException(Invariant($"{what} must be from {range}, not {value}."));
        }
    }

    private void Record(BenchMessage report, int period)
    {
        if (period >= QuietPeriods && report.StopReason == Reason.None)
        {
            commanded = [.. tones.Zip(report.AmplitudesMicroamps, (tone, microamps) => tone with { AmplitudeA = microamps / 1e6 })];
        }

        // The samples are of the period before. The first driven period is left out, since the amplifier comes on in it.
        int driven = period - 1 - QuietPeriods;
        foreach (int sample in report.Samples.Take(report.SampleCount))
        {
            double amps = BenchMessage.MicroampsOf(sample) * report.SampleScale / 1e6;
            if (driven < 0)
            {
                zerosA.Add(amps);
            }
            else if (driven > 0 && period <= plan.DurationPeriods)
            {
                samples.Add(new((driven * Experiment.PeriodS) + (BenchMessage.MicrosecondsOf(sample) / 1e6), amps));
            }
        }
    }
}
