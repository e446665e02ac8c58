using Eas.Runs;

namespace Eas.Space;

/// <summary>Writes a flight's CSV files. They keep evenly spaced periods and the last, so a long run makes none larger.</summary>
public sealed class FormationLog : IDisposable
{
    public const string PositionsFile = "positions.csv";
    public const string LinksFile = "links.csv";
    public const string HistoryFile = "history.csv";

    private const int MostHistoryRows = 2400;
    private const int MostFrames = 600;
    private const int MostFrameRows = 50_000;
    private const int TimeDecimals = 2;

    private readonly Flight flight;
    private readonly CsvWriter positions;
    private readonly CsvWriter links;
    private readonly CsvWriter history;
    private readonly int periodsPerFrame;
    private readonly int periodsPerRow;
    private CoilLoad peakSinceRow;

    public FormationLog(RunFolder folder, Flight flight)
    {
        this.flight = flight;
        Formation formation = flight.Formation;
        int frames = Math.Clamp(MostFrameRows / Math.Max(formation.Satellites.Count, formation.Links.Count), 1, MostFrames);
        periodsPerFrame = (formation.Periods + frames - 1) / frames;
        periodsPerRow = (formation.Periods + MostHistoryRows - 1) / MostHistoryRows;
        positions = new CsvWriter(folder.PathOf(PositionsFile), ["time_s", "satellite", "x_m", "y_m", "z_m"]);
        links = new CsvWriter(
            folder.PathOf(LinksFile),
            [
                "time_s", "low", "high", "frequency_hz", "error_m",
                "low_x_a", "low_y_a", "low_z_a", "high_x_a", "high_y_a", "high_z_a",
            ]);
        history = new CsvWriter(
            folder.PathOf(HistoryFile),
            ["time_s", "link_error_m", "shape_error_m", "peak_current_a", "peak_voltage_v", "limited_satellites"]);
    }

    /// <summary>Call it at the start and after each step.</summary>
    public void Record(FlightMeter meter, bool isLast)
    {
        peakSinceRow = peakSinceRow.Max(flight.Controller.Load);
        if (isLast || flight.Period % periodsPerRow == 0)
        {
            WriteHistory(meter);
        }

        if (isLast || flight.Period % periodsPerFrame == 0)
        {
            WritePositions();
            WriteLinks();

            // A run that is killed keeps what it has flown.
            Array.ForEach([positions, links, history], file => file.Flush());
        }
    }

    public void Dispose() => Array.ForEach([positions, links, history], file => file.Dispose());

    private static void Write(CsvWriter file, Vector3D vector, int decimals)
    {
        file.Number(vector.X, decimals);
        file.Number(vector.Y, decimals);
        file.Number(vector.Z, decimals);
    }

    private void WriteHistory(FlightMeter meter)
    {
        history.Number(flight.TimeS, TimeDecimals);
        history.Significant(meter.LinkErrorM, 6);
        history.Significant(meter.ShapeErrorM, 6);
        history.Number(peakSinceRow.CurrentA, Decimals.Amps);
        history.Number(peakSinceRow.VoltageV, 2);
        history.Number(peakSinceRow.LimitedSatellites);
        history.EndRow();
        peakSinceRow = default;
    }

    private void WritePositions()
    {
        foreach ((int index, Vector3D positionM) in flight.Motion.PositionsM.Index())
        {
            positions.Number(flight.TimeS, TimeDecimals);
            positions.Number(index + 1);
            Write(positions, positionM, Decimals.Metres);
            positions.EndRow();
        }
    }

    private void WriteLinks()
    {
        double turnsAreaM2 = flight.Formation.Settings.Hardware.TurnsAreaM2();
        foreach ((int index, Link link) in flight.Formation.Links.Index())
        {
            links.Number(flight.TimeS, TimeDecimals);
            links.Number(link.Low + 1);
            links.Number(link.High + 1);
            links.Significant(flight.Formation.FrequencyHz(index), 8);
            links.Number(link.ErrorM(flight.Motion.PositionsM).Length, Decimals.Metres);
            Write(links, flight.Controller.Amplitudes[index].LowAm2 / turnsAreaM2, Decimals.Amps);
            Write(links, flight.Controller.Amplitudes[index].HighAm2 / turnsAreaM2, Decimals.Amps);
            links.EndRow();
        }
    }
}
