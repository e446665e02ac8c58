using System.Text.RegularExpressions;
using Eas.Boards;
using Xunit.Sdk;

namespace Eas.Model.Tests.Boards;

/// <summary>Keeps the board file, the parts list, the netlist and the drawing in agreement.</summary>
public sealed class CircuitTests
{
    private const double RailVolts = 3.3;

    private static readonly BoardDescription Board = UnitCatalog.BuiltIn(1).Board;
    private static readonly string[] Decoupling = ["C6", "C7", "C8", "C9", "C10"];

    // The I2C pull-ups, the optional current sensor and the supplies' capacitors.
    private static readonly string[] NotSimulated = ["R16", "R17", "R18", "R19", "C4", "U3", "C5", .. Decoupling];

    [Fact]
    public void TheNetlistHasTheListedParts() => HasTheListedParts(Netlist.Shipped);

    [Theory]
    [InlineData("R12")]
    [InlineData("C11")]
    public void AValueThatIsNotListedIsNoticed(string reference) =>
        Assert.ThrowsAny<XunitException>(() => HasTheListedParts(Netlist.Shipped.With(reference, 1.01 * Value(reference))));

    [Fact]
    public void TheDrawingShowsEachResistorAndCapacitorWithItsListedValue()
    {
        string drawing = File.ReadAllText(BoardsFolder.Shipped("wiring.svg"));
        ILookup<string, double> drawn = Regex.Matches(drawing, @">([RC]\d+) ([\d.]+[kmµn]?)[<,]")
            .ToLookup(label => label.Groups[1].Value, label => Netlist.Number(label.Groups[2].Value.Replace('µ', 'u')));
        Assert.Equal(Part.Rows.Keys.Where(IsPassive).Except(Decoupling).Order(), drawn.Select(labels => labels.Key).Order());
        Assert.All(drawn, labels => Assert.Equal(1, labels.Single() / Value(labels.Key), 1e-9));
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

    private static void HasTheListedParts(Netlist netlist)
    {
        Assert.Equal(
            Part.Rows.Keys.Where(reference => Regex.IsMatch(reference, @"^[RCQUS]\d")).Except(NotSimulated).Order(),
            netlist.Parts.Select(part => part.Reference).Distinct().Order());
        Assert.All(netlist.Parts, part =>
        {
            if (IsPassive(part.Reference))
            {
                Assert.Equal(1, Netlist.Number(part.Value) / Value(part.Reference), 1e-9);
            }
            else
            {
                Assert.Contains(part.Value, Part.Rows[part.Reference][2]);
            }
        });
    }

    private static bool IsPassive(string reference) => reference[0] is 'R' or 'C';

    private static double Value(string reference) => Part.Listed(reference).Value;
}
