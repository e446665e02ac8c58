using System.Text;
using Eas.Boards;
using Eas.Files;

namespace Eas.Model.Tests.Boards;

public sealed class UnitCatalogTests : IDisposable
{
    private readonly BoardsFolder folder = new();

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    public void TheShippedUnitsAreThePapers(int number, bool hasRightSensor)
    {
        UnitDescription unit = UnitCatalog.BuiltIn(number);
        var uncalibrated = new SensorDescription(0.2, null);
        Assert.Equal((number, 1, 3.804), (unit.Number, unit.Rig, unit.MassKilograms));
        Assert.Equal(new CoilDescription(500, 0.1, 16, 0.071), unit.Coil);
        Assert.Equal(new UnitLimits(2.35, 0.25, 15, 7000), unit.Limits);
        Assert.Equal(2.475, unit.FullScaleAmps, 1e-9);
        Assert.Equal((uncalibrated, hasRightSensor ? uncalibrated : null), (unit.LeftSensor, unit.RightSensor));
    }

    [Fact]
    public void NumberNameAndPathGiveTheSameUnit() =>
        Assert.All(
            ["2", "unit-2", "Unit-2", folder.PathOf("unit-2.toml")],
            name => Assert.Equal(UnitCatalog.BuiltIn(2), UnitCatalog.Load(name)));

    [Theory]
    [InlineData("4", "no built-in unit 4. Give unit-1, unit-2, unit-3, or the path")]
    [InlineData("esp32-devkit", "no built-in unit \"esp32-devkit\"")]
    [InlineData("", "no built-in unit \"\"")]
    [InlineData("missing.toml", "missing.toml: there is no such file")]
    public void AnUnknownUnitIsRefused(string name, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => UnitCatalog.Load(name)).Message);

    [Fact]
    public void ABoardFileIsNotTakenForAUnit() =>
        Assert.Contains(
            "describes a board",
            Assert.Throws<InputException>(() => UnitCatalog.Load(folder.PathOf(BoardsFolder.Board))).Message);

    [Fact]
    public void TheBoardBesideTheUnitWinsOverTheBuiltInOne()
    {
        folder.ReplaceLine(BoardsFolder.Board, "fault_level", "fault_level = \"low\"");
        Assert.False(folder.Load().Board.FaultActiveHigh);

        File.Delete(folder.PathOf(BoardsFolder.Board));
        Assert.True(folder.Load().Board.FaultActiveHigh);
    }

    [Fact]
    public void ACalibrationBelongsToItsOwnSide()
    {
        folder.Append("calibration = { offset_m = -0.08, slope = 1.02 }");
        UnitDescription unit = folder.Load();
        Assert.Null(unit.LeftSensor!.Calibration);
        Assert.Equal(new SensorCalibration(-0.08, 1.02), unit.RightSensor!.Calibration);
    }

    [Fact]
    public void FilesSavedByWindowsToolsReadTheSame()
    {
        foreach (string path in new[] { BoardsFolder.Unit, BoardsFolder.Board }.Select(folder.PathOf))
        {
            File.WriteAllText(path, File.ReadAllText(path).ReplaceLineEndings("\r\n"), Encoding.Unicode);
        }

        Assert.Equal(UnitCatalog.BuiltIn(1), folder.Load());
    }

    [Theory]
    [InlineData(BoardsFolder.Unit, "format", "format = 2", "Update eas")]
    [InlineData(BoardsFolder.Unit, "board", "board = \"esp32-devkt\"", "Did you mean esp32-devkit?")]
    [InlineData(BoardsFolder.Unit, "unit", "unit = 9", "1 to 8")]
    [InlineData(BoardsFolder.Unit, "rig", "rig = 0", "1 to 255")]
    [InlineData(BoardsFolder.Unit, "radius_m", "radius_m = 100", "0.05 to 0.2 m")]
    [InlineData(BoardsFolder.Unit, "current_a", "current_a = 2.5", "more than the 2.475 A")]
    [InlineData(BoardsFolder.Unit, "[sensor.left]", "[sensor.lft]", "Did you mean left?")]
    [InlineData(BoardsFolder.Unit, "# calibration", "calibration = { offset_m = 80, slope = 1 }", "-0.2 to 0.2 m")]
    [InlineData(BoardsFolder.Board, "format", "format = 2", "Update eas")]
    [InlineData(BoardsFolder.Board, "nanoff_target", "nanoff_target = \"ESP32_S3\"", "ESP32_REV0")]
    [InlineData(BoardsFolder.Board, "enable_timeout_s", "enable_timeout_s = 70", "0.05 to 0.1 s")]
    public void AWrongValueIsNamedWithFileAndLine(string file, string key, string replacement, string expected)
    {
        int line = folder.ReplaceLine(file, key, replacement);
        string message = folder.Refusal();
        Assert.StartsWith($"{folder.PathOf(file)}, line {line}: ", message);
        Assert.Contains(expected, message);
    }

    [Fact]
    public void AUnitNeedsASensor()
    {
        string path = folder.PathOf(BoardsFolder.Unit);
        File.WriteAllText(path, File.ReadAllText(path).Split("[sensor.left]")[0]);
        Assert.Contains("needs a [sensor.left] table", folder.Refusal());
    }

    public void Dispose() => folder.Dispose();
}
