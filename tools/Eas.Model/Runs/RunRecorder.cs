using Eas.Boards;
using Eas.Experiments;
using Eas.Files;

namespace Eas.Runs;

/// <summary>
/// Writes a run's files as it goes, and its metrics at the end, in constant memory. Until <see cref="Finish"/>, summary.json
/// says that the run is incomplete. Not for use from several threads at once.
/// </summary>
public sealed class RunRecorder : IRunSink, IDisposable
{
    private readonly MetricsAccumulator metrics;
    private readonly CsvWriter telemetry;
    private readonly CsvWriter events;
    private readonly UnitSeriesWriter? truth;
    private readonly UnitSeriesWriter? waveform;
    private CsvWriter? recovered;
    private CsvWriter? lawForces;
    private CsvWriter? lawValues;
    private CsvWriter? brakeOrders;
    private RunSummary summary;
    private Exception? closingFailure;

    /// <param name="simulation">Null for a live run.</param>
    /// <param name="live">What a live run flies on.</param>
    public RunRecorder(RunFolder folder, Experiment experiment, SimulationSettings? simulation, RunSource live = RunSource.Hardware)
    {
        Folder = folder;
        summary = RunSummary.Begin(experiment, simulation, live);
        metrics = new MetricsAccumulator(experiment);

        // First, because creating it fails if another process has taken the folder since it was checked.
        telemetry = new CsvWriter(folder.PathOf(RunFolder.TelemetryFile), TelemetryColumns.All.Select(column => column.Name));
        try
        {
            events = new CsvWriter(folder.PathOf(RunFolder.EventsFile), ["time_s", "unit", "event", "detail"]);
            if (simulation is not null)
            {
                truth = new UnitSeriesWriter(
                    folder.PathOf(RunFolder.TruthFile), experiment.Units, RunFolder.PositionColumn,
                    Decimals.Periods, Decimals.Metres);
            }

            if (simulation is { Waveform: true })
            {
                waveform = new UnitSeriesWriter(
                    folder.PathOf(RunFolder.WaveformFile), experiment.Units, unit => $"current{unit}_a",
                    Decimals.SampleSeconds, Decimals.Amps);
            }

            summary = summary with { Experiment = folder.KeepLaw(experiment) };
            folder.WriteAtomically(RunFolder.ExperimentFile, ExperimentText.Of(summary.Experiment));
            folder.WriteAtomically(RunFolder.SummaryFile, SummaryJson.Write(summary));
            if (IgnoredGains.Of(experiment) is { } warning)
            {
                Warn(warning);
            }
        }
        catch (Exception error) when (FullDisk.Explain(error) is not null)
        {
            // Nothing has flown, and the folder must stay free for the next try.
            Dispose();
            folder.Discard(FolderKind.Run);
            throw;
        }
    }

    public RunFolder Folder { get; }

    public void Describe(Experiment asFlown)
    {
        RunFolder.Writing(Folder.Path, () => Directory.CreateDirectory(Folder.PathOf(RunFolder.UnitsFolder)));
        foreach (DescribedUnit described in asFlown.Described)
        {
            Folder.WriteAtomically(RunFolder.UnitFile(described.Unit.Number), $"""
                # Unit {described.Unit.Number} as it flew, by its own report. Its firmware's digest was {described.Firmware}.
                # A unit does not store nanoff_target, swing_v, enable_timeout_s or the pins of what is not fitted. Those are assumed.
                {UnitText.Of(described.Unit)}
                """.ReplaceLineEndings("\n"));
        }

        metrics.Describe(asFlown);
        summary = summary with
        {
            Experiment = asFlown with { Law = summary.Experiment.Law },
            Units = [.. asFlown.Described.Select(each => new FlownUnit(each.Unit.Number, each.Firmware ?? FlownUnit.UnknownDigest))],
        };
        Folder.WriteAtomically(RunFolder.ExperimentFile, ExperimentText.Of(summary.Experiment));
        Folder.WriteAtomically(RunFolder.SummaryFile, SummaryJson.Write(summary));
    }

    public void Add(TelemetryRow row)
    {
        TelemetryCsv.Write(telemetry, row);
        metrics.Add(row);
    }

    /// <summary>Events are rare and explain the rest, so each is flushed at once.</summary>
    public void Add(RunEvent happened)
    {
        events.Number(happened.TimeS, Decimals.EventSeconds);
        events.Number(happened.Unit);
        events.Text(happened.Name);
        events.Text(happened.Detail);
        events.EndRow();
        events.Flush();
        metrics.Add(happened);
        summary = summary with { Start = happened.Start ?? summary.Start };
        if (happened.Warning is { } warning)
        {
            summary = summary with { Warnings = [.. summary.Warnings, warning] };
            Folder.WriteAtomically(RunFolder.SummaryFile, SummaryJson.Write(summary));
        }

        if (happened.LiveGoals is { } change)
        {
            summary = summary with { LiveGoalChanges = [.. summary.LiveGoalChanges ?? [], change] };

            // At once, because the metrics and the replay of a run that is killed need it too.
            Folder.WriteAtomically(RunFolder.SummaryFile, SummaryJson.Write(summary));
        }
    }

    public void AddRecovered(RecoveredInput input) =>
        input.Write(recovered ??= new CsvWriter(Folder.PathOf(RunFolder.RecoveredFile), RecoveredInput.Columns));

    public void AddLawForce(LawForce force) => force.Write(lawForces ??= new CsvWriter(Folder.PathOf(RunFolder.LawFile), LawForce.Columns));

    public void AddLawValue(LawValue value) =>
        value.Write(lawValues ??= new CsvWriter(Folder.PathOf(RunFolder.LawLogFile), LawValue.Columns));

    public void AddBrakeOrder(BrakeOrder order) =>
        order.Write(brakeOrders ??= new CsvWriter(Folder.PathOf(RunFolder.BrakeFile), BrakeOrder.Columns));

    /// <summary>For what is known before the flight. During it, a warning comes as an event: see <see cref="RunWarning.At"/>.</summary>
    public void Warn(RunWarning warning) => Add(warning.At(0));

    /// <param name="positionsM">Left to right, as <see cref="Experiment.Units"/>.</param>
    public void AddTruth(double timeS, ReadOnlySpan<double> positionsM)
    {
        (truth ?? throw new InvalidOperationException("Only a simulation knows the truth.")).Write(timeS, positionsM);
        metrics.AddTruth(timeS, positionsM);
    }

    /// <param name="currentsA">Left to right, as <see cref="Experiment.Units"/>.</param>
    public void AddWaveform(double timeS, ReadOnlySpan<double> currentsA) =>
        (waveform ?? throw new InvalidOperationException("The settings ask for no waveform.")).Write(timeS, currentsA);

    /// <summary>Hands all rows to the operating system, where they survive the death of this process.</summary>
    public void Flush()
    {
        // First, so that the log of a killed run has the forces behind all its rows.
        lawForces?.Flush();
        lawValues?.Flush();
        brakeOrders?.Flush();
        telemetry.Flush();
        recovered?.Flush();
        truth?.Flush();
        waveform?.Flush();
    }

    /// <summary>Closes the CSV files, then writes the final summary and returns it.</summary>
    public RunSummary Finish(Outcome outcome)
    {
        Dispose();
        Outcome ending = closingFailure is null || outcome.Reason == Outcome.LogFailed ? outcome : throw closingFailure;
        RunSummary finished = summary with { Outcome = ending, Metrics = metrics.Result(ending) };
        Folder.WriteAtomically(RunFolder.SummaryFile, SummaryJson.Write(finished));
        return finished;
    }

    /// <summary>Closes every file, even if one fails. Only <see cref="Finish"/> reports that.</summary>
    public void Dispose()
    {
        IDisposable?[] files = [telemetry, recovered, lawForces, lawValues, brakeOrders, events, truth, waveform];
        foreach (IDisposable? file in files)
        {
            try
            {
                file?.Dispose();
            }
            catch (Exception error) when (RunFolder.IsWriteFailure(error))
            {
                closingFailure ??= error;
            }
        }
    }
}
