using Eas.Boards;
using Xunit.Abstractions;

namespace Eas.Model.Tests.Boards;

/// <summary>Holds the board file's [command] against ngspice, from the PWM pin to the Junus's input.</summary>
public sealed class SimulatedCommandTests(ITestOutputHelper output)
{
    private static readonly BoardDescription Board = UnitCatalog.BuiltIn(1).Board;

    [SkippableFact]
    public void TheSwingIsAsStated() => Swing(Netlist.Shipped);

    [SkippableFact]
    public void HalfDutyGivesZeroOverTolerances() => Zero(Netlist.Shipped);

    [SkippableFact]
    public void BothPolesHaveTheStatedCorner() => Poles(Netlist.Shipped);

    [SkippableFact]
    public void TheCarrierLeavesTheRippleOfTwoPoles() => Ripple(Netlist.Shipped);

    [SkippableFact]
    public void AFloatingPinCommandsNearlyZero() => Floating(Netlist.Shipped);

    [SkippableTheory]
    [InlineData(nameof(Swing), "R6", 20.5e3)]
    [InlineData(nameof(Swing), "R7", 1e3)]
    [InlineData(nameof(Zero), "R3", 10.02e3)]
    [InlineData(nameof(Poles), "R1", 32.4e3)]
    [InlineData(nameof(Poles), "R2", 30.9e3)]
    [InlineData(nameof(Ripple), "C2", 9.1e-9)]
    [InlineData(nameof(Floating), "R21", 110e3)]
    public void AWrongPartIsNoticed(string check, string reference, double value)
    {
        Action<Netlist> run = new Action<Netlist>[] { Swing, Zero, Poles, Ripple, Floating }.Single(each => each.Method.Name == check);
        Ngspice.Refutes(() => run(Netlist.Shipped.With(reference, value)));
    }

    // With U1's supply 5 % low, to show that its output has room. A pin that is stuck gives the same as 0 or 100 %.
    private void Swing(Netlist netlist)
    {
        foreach ((int side, double allowance) in new[] { (0, 0.0025), (-1, 0.006), (1, 0.006) })
        {
            var bench = new CircuitBench(netlist.AtTolerance(side, "R4", "R6").AtTolerance(-side, "R3", "R5")) { OpAmpVolts = 11.4 };
            foreach (double duty in new[] { 0, 0.75, 1 })
            {
                double volts = (bench with { Pwm = PinDrive.Mean(duty) }).Volts("ref");
                Expect($"Volts at duty {duty}", ((2 * duty) - 1) * Board.SwingVolts, volts, allowance * Board.SwingVolts);
            }
        }
    }

    // The rail is 3 % off too, which must not move the zero. 15 mV is what the README's check of a new board allows.
    private void Zero(Netlist netlist)
    {
        Expect("Zero", 0, new CircuitBench(netlist).Volts("ref"), 0.001);
        foreach (int side in new[] { -1, 1 })
        {
            Netlist worst = netlist.AtTolerance(side, "R3").AtTolerance(-side, "R4").WithParameter("opamp_offset", side * 100e-6);
            Expect("Worst zero", 0, new CircuitBench(worst) { RailVolts = 3.3 * (1 + (side * 0.03)) }.Volts("ref"), 0.015);
        }
    }

    // A pole lags by 45° at its corner. The second is measured up to the Junus, so any loading or further lag counts.
    private void Poles(Netlist netlist)
    {
        foreach ((int side, double allowance) in new[] { (0, 0.005), (-1, 0.065), (1, 0.065) })
        {
            Dictionary<string, double> corners = new CircuitBench(netlist.AtTolerance(side, "R1", "C1", "R2", "C2")).Measure($"""
                ac dec 200 10 10k
                let lag1 = -180 / pi * ph(v(pole1))
                let lag2 = -180 / pi * ph(v(ref) / v(pole1))
                meas ac first when lag1=45
                meas ac second when lag2=45
                """);
            Expect("First corner", Board.FilterCornerHertz, corners["first"], allowance * Board.FilterCornerHertz);
            Expect("Second corner", Board.FilterCornerHertz, corners["second"], allowance * Board.FilterCornerHertz);
        }
    }

    // Far above their corner the poles integrate the square wave twice, into parabolas of this height.
    private void Ripple(Netlist netlist)
    {
        double peak = Board.SwingVolts * Math.Pow(Math.PI * Board.FilterCornerHertz / Board.PwmFrequencyHertz, 2) / 8;
        Dictionary<string, double> volts = new CircuitBench(netlist) { Pwm = PinDrive.Square(Board.PwmFrequencyHertz) }.Measure($"""
            tran 2u 5.2m 5m 2u
            meas tran top max v(ref)
            meas tran bottom min v(ref)
            """);
        Expect("Ripple", peak, (volts["top"] - volts["bottom"]) / 2, 0.03 * peak);
        Expect("Zero under the carrier", 0, (volts["top"] + volts["bottom"]) / 2, 0.001);
    }

    private void Floating(Netlist netlist)
    {
        foreach (int side in new[] { -1, 1 })
        {
            var bench = new CircuitBench(netlist.AtTolerance(side, "R20").AtTolerance(-side, "R21")) { Pwm = PinDrive.Stuck("floating") };
            Expect("Floating", 0, bench.Volts("ref"), 0.012 * Board.SwingVolts);
        }
    }

    private void Expect(string figure, double expected, double measured, double allowance)
    {
        output.WriteLine($"{figure}: {measured:G5}");
        Assert.InRange(measured, expected - allowance, expected + allowance);
    }
}
