using Eas.Experiments;
using Eas.Ground;
using Eas.Live;
using Eas.Runs;
using Eas.Sweeps;
using Eas.Trials;

namespace Eas.Cli;

/// <summary>Shows flights to the start and trials at the terminal, and on the live page if there is one.</summary>
internal sealed class PilotView(Terminal terminal, LivePage? page) : IPilotView
{
    private Func<string>? trial;
    private double durationS;

    public void Begin(SeriesProgress progress)
    {
        trial = progress.ToString;
        page?.Trial = trial;
        terminal.Out.WriteLine($"{progress}.");
    }

    public void Tell(string news)
    {
        terminal.Out.WriteLine(news);
        page?.Tell(news);
    }

    public void Listen(Station station, Experiment experiment)
    {
        durationS = experiment.DurationS;
        page?.Listen(station, experiment, "Checking the units.");
    }

    public Action<Task<Outcome>> Watch(ExperimentRun run, Func<string>? approach)
    {
        var table = new LiveTable(run, durationS) { Trial = trial, Approach = approach };
        page?.Watch(run, approach);
        return flight => table.Show(flight, terminal);
    }
}
