using Eas.Ground;
using Eas.VirtualBoard;
using Firmware.Core.Settings;

namespace Eas.Simulator.Tests;

public sealed class CalibrationTests
{
    private const double MountingM = 0.2;

    [Fact]
    public void OffsetAndSlopeAreFoundAndOutliveARestart()
    {
        var workshop = new Workshop(["range_offset_m=0.08", "range_slope=1.05", "radio_loss=0.2"]);
        CalibrationSession session = Begin(workshop);
        Assert.False(session.Connect().Calibrated);

        GapReadings near = Measure(workshop, session, 0.3, 300);
        workshop.Unit.Reset();
        CalibrationFit fit = CalibrationFit.Of([near, Measure(workshop, session, 0.6, 300)], MountingM);
        session.Store(fit);

        Assert.Equal(1 / 1.05, fit.Slope, 0.002);
        Assert.Equal(-0.08 / 1.05, fit.OffsetM, 0.0005);
        Assert.InRange(near.VarianceM2, 1.6e-6, 2.5e-6);
        Assert.InRange(near.AverageVarianceM2 / near.VarianceM2, 0.2, 0.45);
        workshop.Unit.Reset();
        workshop.Rig.Track.Place([0.45]);
        Station station = workshop.NewStation();
        while (station.Period < 40)
        {
            station.Tick();
        }

        Assert.Equal(Firmware.Core.Safety.Reason.None, station[1].Status!.Sensors[(int)Side.Right].Problem);
        Assert.Equal(0.45, station[1].Status!.Sensors[(int)Side.Right].GapMicrometres / 1e6, 0.004);
    }

    [Fact]
    public void APowerCutAtAnyByteLeavesTheOldCalibrationOrTheNew()
    {
        // The unit's own file has a calibration of offset 0. Three writes: to an empty slot, to the other, and over the first.
        var workshop = new Workshop(["uncalibrated=0"]);
        Board board = workshop.Unit.Board;
        CalibrationSession session = Begin(workshop);
        var restarted = new Workshop(["uncalibrated=0"]);
        List<Dictionary<string, byte[]>> cuts = [];
        board.FilesChanged += () =>
        {
            Assert.False(board.Amplifier.Running);
            cuts.Add(new(board.Files));
        };
        foreach (int millimetres in (int[])[1, 2, 3])
        {
            cuts.Clear();
            session.Store(Offset(millimetres));

            int[] found = [.. cuts.Select(files => OffsetAfterRestart(restarted, files))];
            Assert.Equal(board.Files[CalibrationRecord.PathOf(millimetres)].Length + 1, found.Length);
            Assert.Equal([.. Enumerable.Repeat((millimetres - 1) * 1000, found.Length - 1), millimetres * 1000], found);
        }
    }

    [Fact]
    public void AFailedWriteIsReportedAndTheOtherSideIsKept()
    {
        var workshop = new Workshop([]);
        Station station = workshop.NewStation();
        var left = new CalibrationSession(station, 1, Side.Left);
        var right = new CalibrationSession(station, 1, Side.Right);
        left.Store(Offset(5));
        right.Store(Offset(7));
        workshop.Unit.Board.LongestFileBytes = 10;

        Refused("could not write", () => right.Store(Offset(9)));

        workshop.Unit.Reset();
        Assert.Equal(5000, left.Connect().OffsetMicrometres);
        Assert.Equal(7000, right.Connect().OffsetMicrometres);
    }

    [Fact]
    public void AUnitThatMovesIsRefused()
    {
        var workshop = new Workshop([]);
        CalibrationSession session = Begin(workshop);
        workshop.After(16, () => workshop.Rig.Track.Place([0.41]));

        Refused("the gap moved by", () => Measure(workshop, session, 0.4, 300));
    }

    [Theory]
    [InlineData(1, Side.Left, "no valid range")]
    [InlineData(2, Side.Right, "no right sensor")]
    [InlineData(3, Side.Left, "does not answer")]
    public void ASensorThatGivesNothingIsRefusedWithTheCause(int unit, Side side, string cause)
    {
        var workshop = new Workshop([], described => described.Number == 2 ? described with { RightSensor = null } : described);
        workshop.Rig.Unit(2).Hung = unit != 2;

        Refused(cause, () => new CalibrationSession(workshop.NewStation(), unit, side).Measure(0.4, 30));
    }

    [Theory]
    [InlineData("mm for each mm", 0.3, 0.2, 0.6, 0.2)]
    [InlineData("mm for each mm", 0.3, 0.4, 0.6, 0.1)]
    [InlineData("off the line", 0.4, 0.2, 0.45, 0.2)]
    [InlineData("offset would be -300 mm", 0.3, 0.4, 0.6, 0.7)]
    public void AnImplausibleFitIsRefused(string cause, double gapM, double readM, double otherGapM, double otherReadM) =>
        Refused(cause, () => CalibrationFit.Of([new(gapM, [readM], []), new(otherGapM, [otherReadM], [])], MountingM));

    [Fact]
    public void CloseGapsGiveAnOffsetAlone()
    {
        CalibrationFit fit = CalibrationFit.Of([new(0.4, [0.281], []), new(0.45, [0.329], [])], MountingM);

        Assert.Equal((false, 1), (fit.SlopeFitted, fit.Slope));
        Assert.Equal(-0.08, fit.OffsetM, 1e-9);
        Assert.Equal(0.001, fit.ResidualM(fit.Gaps[0]), 1e-9);
    }

    private static CalibrationSession Begin(Workshop workshop) => new(workshop.NewStation(), 1, Side.Right);

    private static CalibrationFit Offset(int millimetres) => new(MountingM, millimetres / 1e3, 1, false, []);

    // The ground is silent while the operator moves the unit.
    private static GapReadings Measure(Workshop workshop, CalibrationSession session, double gapM, int count)
    {
        workshop.Wait(8);
        workshop.Rig.Track.Place([gapM]);
        return session.Measure(gapM, count);
    }

    private static int OffsetAfterRestart(Workshop workshop, Dictionary<string, byte[]> files)
    {
        Board board = workshop.Unit.Board;
        board.Files.Clear();
        files.ToList().ForEach(file => board.Files.Add(file.Key, file.Value));
        workshop.Unit.Reset();
        return Begin(workshop).Connect().OffsetMicrometres;
    }

    private static void Refused(string cause, Action action) =>
        Assert.Contains(cause, Assert.Throws<CalibrationException>(action).Message, StringComparison.Ordinal);
}
