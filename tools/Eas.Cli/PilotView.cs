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
    private volatile ExperimentRun? pastStart;
    private double durationS;

    public void Begin(SeriesProgress progress)
    {
        pastStart = null;
        trial = () => (pastStart is { } run ? progress.At(Math.Min(run.TimeS, durationS)) : progress).ToString();
        page?.Trial = trial;
        page?.Recall(progress.Warnings);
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
        run.EventLogged += happened => pastStart = happened.Start is null ? pastStart : run;
        var table = new LiveTable(run, durationS) { Trial = trial, Approach = approach };
        page?.Watch(run, approach);
        return flight => table.Show(flight, terminal);
    }
}
