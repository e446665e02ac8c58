using Eas.Boards;

namespace Eas.Model.Tests.Boards;

public sealed class PinCheckTests : IDisposable
{
    private readonly BoardsFolder folder = new();

    [Theory]
    [InlineData("enable", "strapping", 0, 2, 5, 12, 15)]
    [InlineData("radio_rx", "console", 1, 3)]
    [InlineData("fault", "flash", 6, 7, 8, 9, 10, 11)]
    [InlineData("radio_tx", "PSRAM", 16, 17)]
    [InlineData("fault", "does not exist", 20, 24, 28, 29, 30, 31, 37, 38, 40)]
    [InlineData("pwm", "input-only", 34, 35, 36, 39)]
    [InlineData("i2c_sda", "input-only", 36)]
    [InlineData("xshut_left", "input-only", 39)]
    [InlineData("heartbeat", "pulses during boot", 14)]
    [InlineData("current_sensor", "not on ADC1", 4, 13, 23)]
    [InlineData("heartbeat", "used twice: it is also pwm", 25)]
    public void ABadPinIsNamedWithFileLineAndCause(string signal, string cause, params int[] gpios) =>
        Assert.All(gpios, gpio =>
        {
            int line = folder.ReplaceLine(BoardsFolder.Board, $"{signal} =", $"{signal} = {gpio}");
            string message = folder.Refusal();
            Assert.StartsWith($"{folder.PathOf(BoardsFolder.Board)}, line {line}: pins.{signal}: GPIO {gpio} ", message);
            Assert.Contains(cause, message);
        });

    [Fact]
    public void AClashIsReportedAtTheOverrideWithThePinsThatWouldDo()
    {
        int line = folder.Append("[pins]", "pwm = 21");
        Assert.Equal(
            $"{folder.PathOf(BoardsFolder.Unit)}, line {line}: pins.pwm: GPIO 21 is used twice: it is also i2c_sda. "
                + "Free and suitable: 4, 13, 23, 25.",
            folder.Refusal());
    }

    [Fact]
    public void OverridesMaySwapPinsAndKeepTheOthers()
    {
        folder.Append("[pins]", "pwm = 26", "enable = 25", "radio_rx = 39", "xshut_left = 14");
        BoardPins expected = UnitCatalog.BuiltIn(1).Board.Pins with { Pwm = 26, Enable = 25, RadioRx = 39, XshutLeft = 14 };
        Assert.Equal(expected, folder.Load().Board.Pins);
    }

    [Fact]
    public void AMisspeltOverrideIsNotIgnored()
    {
        folder.Append("[pins]", "enabel = 23");
        Assert.Contains("Did you mean enable?", folder.Refusal());
    }

    [Fact]
    public void OnlyAFittedCurrentSensorNeedsAPin()
    {
        folder.ReplaceLine(BoardsFolder.Board, "current_sensor =", "");
        Assert.Null(folder.Load().Board.Pins.CurrentSensor);

        folder.ReplaceLine(BoardsFolder.Unit, "current_sensor =", "current_sensor = true");
        Assert.Contains("needs pins.current_sensor", folder.Refusal());

        folder.Append("[pins]", "current_sensor = 36");
        Assert.Equal(new CurrentSensorDescription(0.3, 1.65), folder.Load().CurrentSensor);
    }

    public void Dispose() => folder.Dispose();
}
