using System.Text.RegularExpressions;
using Eas.Boards;

namespace Eas.Model.Tests.Boards;

/// <summary>Keeps the board file, the parts list and the drawing in agreement.</summary>
public sealed class CircuitTests
{
    private const double RailVolts = 3.3;

    private static readonly BoardDescription Board = UnitCatalog.BuiltIn(1).Board;

    [Theory]
    [InlineData("R1", "C1")]
    [InlineData("R2", "C2")]
    public void EachPoleHasTheStatedCorner(string resistor, string capacitor) =>
        Assert.Equal(1 / (2 * Math.PI * Value(resistor) * Value(capacitor)), Board.FilterCornerHertz, 0.05);

    [Theory]
    [InlineData(0, -1)]
    [InlineData(0.5, 0)]
    [InlineData(1, 1)]
    public void TheShifterGivesTheStatedSwingAboutHalfDuty(double duty, double shareOfSwing)
    {
        double ratio = Value("R4") / Value("R3");
        double shiftedVolts = ((1 + ratio) * duty * RailVolts) - (ratio * RailVolts);
        Assert.Equal(shiftedVolts * (1 + (Value("R6") / Value("R5"))), shareOfSwing * Board.SwingVolts, 1e-6);
    }

    [Fact]
    public void TheEnableTimerStaysBetween50And100Milliseconds()
    {
        const double Factor = 0.7;
        const double FactorAllowance = 0.2;
        Part resistor = Part.Listed("R8");
        Part capacitor = Part.Listed("C3");
        Assert.Equal(Factor * resistor.Value * capacitor.Value, Board.EnableTimeoutSeconds, 1e-4);
        Assert.InRange(Factor * (1 - FactorAllowance) * resistor.Least * capacitor.Least, 0.05, 0.1);
        Assert.InRange(Factor * (1 + FactorAllowance) * resistor.Most * capacitor.Most, 0.05, 0.1);
    }

    [Fact]
    public void TheCurrentSensorHasTheGainOfItsShunt()
    {
        const double Ina240A1Gain = 20;
        Assert.Equal(Ina240A1Gain * Value("R18"), Board.CurrentSensor!.VoltsPerAmp, 1e-9);
        Assert.Equal(RailVolts / 2, Board.CurrentSensor.ZeroVolts, 1e-9);
    }

    [Fact]
    public void TheDrawingShowsTheBoardsPins()
    {
        string drawing = Regex.Replace(File.ReadAllText(BoardsFolder.Shipped("wiring.svg")), @"(\s*<[^>]*>)+", "|");
        BoardPins pins = Board.Pins;
        string[] labels =
        [
            $"{pins.Pwm}|PWM", $"{pins.Enable}|enable", $"{pins.Heartbeat}|heartbeat", $"{pins.Fault}|fault",
            $"{pins.I2cSda}|SDA", $"{pins.I2cScl}|SCL", $"{pins.XshutLeft}|XSHUT", $"{pins.XshutRight}|XSHUT",
            $"{pins.RadioTx}|3 DIN", $"{pins.RadioRx}|2 DOUT", $"{pins.CurrentSensor}",
        ];
        Assert.All(labels, label => Assert.Contains($"|GPIO {label}|", drawing));
    }

    private static double Value(string reference) => Part.Listed(reference).Value;
}
