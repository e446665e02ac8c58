using Eas.Files;
using Eas.Reports;
using Eas.Runs;
using static System.FormattableString;

namespace Eas.Space;

/// <summary>report.html of a formation's run.</summary>
public static class FormationReport
{
    // What a browser redraws smoothly without a graphics card.
    private const int MostViewPoints = 20_000;

    // A logarithmic axis has no place for zero, and rounding lies far below this.
    private const double SmallestPlottedMm = 1e-4;

    /// <summary>Whether the folder holds a formation's run, and not one on the track.</summary>
    public static bool Covers(string runDirectory) => FolderKind.Formation.IsIn(RunFolder.Open(runDirectory).Path);

    /// <summary>Builds the report from the folder's files alone. Returns its path.</summary>
    public static string Write(string runDirectory)
    {
        RunFolder folder = RunFolder.Open(runDirectory);
        var run = new SavedFormation(folder);
        FormationSettings settings = run.Formation.Settings;
        var page = new HtmlPage(settings.Name);
        page.Header("Simulated: no hardware ran", "simulated", settings.Description);
        page.Note($"{run.Formation.Size} · {FormationText.Of(settings.Model)} model · "
            + Invariant($"{settings.DurationS} s planned · seed {settings.Seed}"));
        Report.AddOutcome(page, run.Summary.Outcome);
        if (run.Summary is { Outcome.Status: RunStatus.Completed, Metrics: { } end }
            && (end.LinkSettlingS is null || end.ShapeSettlingS is null))
        {
            page.Banner("warning", "Not settled", "The formation is still outside its band at the end of the run.");
        }

        AddView(page, run);
        if (run.Summary.Metrics is { } metrics)
        {
            page.Table(FormationTable.Of(settings, metrics));
        }

        AddPlots(page, run);
        AddModel(page, settings.Model);
        page.Heading("Repeat this run");
        page.Note($"In this run's folder, with eas {run.Summary.ToolVersion}:");
        page.Code($"eas sim {RunFolder.ExperimentFile}");
        page.FoldedCode(RunFolder.ExperimentFile, FormationText.Of(run.Formation));
        folder.WriteAtomically(RunFolder.ReportFile, page.Render());
        return folder.PathOf(RunFolder.ReportFile);
    }

    private static void AddView(HtmlPage page, SavedFormation run)
    {
        (double TimeS, Vector3D[] PositionsM)[] frames = [.. run.Frames()];
        if (frames.Length == 0)
        {
            page.Note("No positions were recorded, so there is no view.");
            return;
        }

        int stride = 1 + (frames.Length * run.Formation.Satellites.Count / MostViewPoints);
        var scene = new
        {
            links = run.Formation.Links.Select(link => new[] { link.Low, link.High }),
            frames = frames.Where((_, i) => i % stride == 0 || i == frames.Length - 1).Select(frame => new
            {
                frame.TimeS,
                points = frame.PositionsM.Select(m => new[] { Math.Round(m.X, 4), Math.Round(m.Y, 4), Math.Round(m.Z, 4) }),
            }),
        };
        page.Heading("The formation");
        page.Scripted(scene, new EmbeddedFiles(typeof(FormationReport).Assembly, "space").Text("view.js"));
        page.Note("Grey: the start. Orange: the paths. Blue: the satellites and links at the chosen time. "
            + "Drag the view, or use the arrow keys, to turn it.");
    }

    private static void AddPlots(HtmlPage page, SavedFormation run)
    {
        double[] timesS = run.History("time_s");
        if (timesS.Length == 0)
        {
            return;
        }

        object Series(string name, IEnumerable<double> y, int colour) =>
            new { name, x = timesS, y, mode = "lines", line = new { color = Chart.Colours[colour], width = 1.6 } };
        object Level(string name, double level) => new
        {
            name,
            x = new[] { timesS[0], timesS[^1] },
            y = new[] { level, level },
            mode = "lines",
            line = new { color = Chart.Colours[0], width = 1, dash = "dash" },
        };
        IEnumerable<double> Millimetres(string column) =>
            run.History(column).Select(metres => Math.Max(Math.Round(metres * 1000, 6), SmallestPlottedMm));

        FormationSettings settings = run.Formation.Settings;
        page.Heading("Error");
        page.Figure(Chart.Of("Time, s", "Error, mm", logY: true, data:
        [
            Series("Worst link, from its goal", Millimetres("link_error_m"), 1),
            Series("Worst satellite, from its place", Millimetres("shape_error_m"), 2),
            Level("Settled", settings.BandM * 1000),
        ]));
        page.Note(Invariant($"An error below {SmallestPlottedMm:0.####} mm is drawn at that level."));
        page.Heading("Coils");
        page.Figure(Chart.Of("Time, s", "Current, A",
            [Series("Busiest coil", run.History("peak_current_a"), 1), Level("Limit", settings.Hardware.CurrentLimitA)]));
        page.Figure(Chart.Of("Time, s", "Voltage, V",
            [Series("Most that a coil needs", run.History("peak_voltage_v"), 1), Level("Supply", settings.Hardware.SupplyV)]));
        page.Note("Current and voltage are sums of the tones' amplitudes, which the true peaks never exceed.");
    }

    private static void AddModel(HtmlPage page, ForceModel model)
    {
        page.Heading("What the model leaves out");
        page.Note("Coils are point dipoles, and satellites know their neighbours' positions and velocities exactly. Attitude is "
            + "taken as held, so no torque is simulated. Nor are orbits, the Earth's field, coil heat or the voltage limit.");
        if (model == ForceModel.Averaged)
        {
            page.Note("The averaged model also leaves out ripple within a period, and all force between unlinked satellites.");
        }
    }
}
