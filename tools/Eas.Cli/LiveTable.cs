using System.Collections.Concurrent;
using Eas.Ground;
using Eas.Runs;
using Spectre.Console;
using static System.FormattableString;

namespace Eas.Cli;

/// <summary>Shows a run that flies on another thread. All that the run does for it is to leave its newest rows here.</summary>
internal sealed class LiveTable
{
    private const double StaleS = 0.5;

    private readonly ConcurrentDictionary<(int Unit, int Neighbor), TelemetryRow> newest = new();
    private readonly ExperimentRun run;
    private readonly double durationS;

    public LiveTable(ExperimentRun run, double durationS)
    {
        this.run = run;
        this.durationS = durationS;
        run.RowLogged += row => newest[(row.Unit, row.Neighbor)] = row;
    }

    /// <summary>Says which trial of a series this is.</summary>
    public Func<string>? Trial { get; init; }

    /// <summary>For a flight to the start, says how far it has come.</summary>
    public Func<string>? Approach { get; init; }

    private string Headline => Trial is null ? Activity : $"{Trial()}. {Activity}";

    private string Activity => run.Phase switch
    {
        RunPhase.Running when Approach is not null => $"{Approach()} Ctrl-C stops.",
        RunPhase.Arming => "Checking and arming the units.",
        RunPhase.Running => Invariant($"Running: {run.TimeS:F1} of {durationS:g} s. Ctrl-C stops."),
        RunPhase.Braking => "The run has ended. Braking the gaps to rest. Ctrl-C cuts the current.",
        _ => "Stopping.",
    };

    /// <summary>Draws until the flight has ended: a table for a person, and a line every five seconds for a pipe.</summary>
    public void Show(Task flight, Terminal terminal)
    {
        bool Flying(int milliseconds) => Task.WaitAny([flight], milliseconds) < 0;

        if (!terminal.Interactive || !terminal.Console.Profile.Capabilities.Ansi)
        {
            while (Flying(5000))
            {
                terminal.Out.WriteLine(Headline);
            }

            return;
        }

        terminal.Console.Live(Text.Empty).AutoClear(true).Start(context =>
        {
            while (Flying(200))
            {
                TextTable table = Table();
                context.UpdateTarget(
                    new Rows([new Text(table.Title), .. TableParts.Of(table, terminal.Console.Profile.Width).Select(Terminal.Draw)]));
            }
        });
    }

    private bool IsStale(TelemetryRow row) => row.State != TelemetryRows.StoppedState && run.TimeS - row.TimeS > StaleS;

    private TextTable Table() => new(
        Headline,
        ["Unit", "To", "State", "Gap m", "Goal m", "Rate mm/s", "Current A", "Heat %", "Loop Hz"],
        [
            .. newest.Values.OrderBy(row => (row.Unit, row.Neighbor)).Select(row => (string[])
            [
                Invariant($"{row.Unit}"), Invariant($"{row.Neighbor}"),
                row.State == TelemetryRows.StoppedState ? row.Reason
                    : IsStale(row) ? "not heard"
                    : row is { Saturated: true, State: TelemetryRow.RunningState } ? "at limit"
                    : row.State,
                Invariant($"{row.GapM:F4}"), Invariant($"{row.GoalM:F4}"), Invariant($"{row.GapRateMS * 1e3:F1}"),
                IsStale(row) ? "?" : Invariant($"{row.CurrentA:F3}"),
                Invariant($"{row.CoilHeatPercent}"), Invariant($"{row.UpdateRateHz}"),
            ]),
        ],
        LabelColumns: 3);
}
