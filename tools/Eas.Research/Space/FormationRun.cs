using Eas.Files;
using Eas.Runs;

namespace Eas.Space;

/// <summary>Flies a formation into a new run folder.</summary>
public sealed class FormationRun
{
    private readonly Formation formation;

    /// <param name="directory">Null for a new folder under runs. One that holds any of a run's files is refused.</param>
    public FormationRun(Formation formation, string? directory)
    {
        this.formation = formation;
        Folder = RunFolder.Create(directory, formation.Settings.Name, FolderKind.Formation);
    }

    public RunFolder Folder { get; }

    /// <summary>Writes all files but the report.</summary>
    /// <param name="progress">Gets the share that is done, from 0 to 1.</param>
    public FormationSummary Fly(Action<double> progress, CancellationToken stop)
    {
        var flight = new Flight(formation);
        var meter = new FlightMeter(flight);
        Outcome? outcome = null;
        try
        {
            // The CSV files come first: they refuse to replace those of a run that took the folder meanwhile.
            using var log = new FormationLog(Folder, flight);
            Folder.WriteAtomically(RunFolder.ExperimentFile, FormationText.Of(formation));
            Save(Outcome.Incomplete, null);
            log.Record(meter, isLast: false);
            while (outcome is null)
            {
                outcome = flight.Step() ?? (stop.IsCancellationRequested ? Outcome.StoppedByOperator(flight.TimeS) : null);
                meter.Measure();
                log.Record(meter, isLast: outcome is not null);
                progress((double)flight.Period / formation.Periods);
            }
        }
        catch (Exception error) when (flight.Period == 0 && FullDisk.Explain(error) is not null)
        {
            Folder.Discard(FolderKind.Formation);
            throw;
        }
        catch (Exception error) when (error is not InputException && RunFolder.IsWriteFailure(error))
        {
            outcome = Outcome.OfFailedLog(error) with { TimeS = flight.TimeS };
        }

        return Save(outcome, meter.Metrics);
    }

    private FormationSummary Save(Outcome outcome, FormationMetrics? metrics)
    {
        var summary = new FormationSummary
        {
            ToolVersion = RunSummary.CurrentToolVersion,
            Outcome = outcome,
            Satellites = formation.Satellites.Count,
            Links = formation.Links.Count,
            Settings = formation.Settings,
            Metrics = metrics,
        };
        Folder.WriteAtomically(RunFolder.SummaryFile, SummaryJson.Write(summary));
        return summary;
    }
}
