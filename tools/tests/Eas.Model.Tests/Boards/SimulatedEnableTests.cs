using System.Globalization;
using System.Text.RegularExpressions;
using Eas.Boards;
using Firmware.Core.Timing;
using Xunit.Abstractions;

namespace Eas.Model.Tests.Boards;

/// <summary>Holds the board file's [amplifier] against ngspice: the enable with its timer, and the fault line.</summary>
public sealed class SimulatedEnableTests(ITestOutputHelper output)
{
    // The Junus's input is surely on below the first, and surely off above the second.
    private const double OnVolts = 1.35;
    private const double OffVolts = 3.65;

    private const double FailsAt = 0.02;
    private const double RailRisesAt = 0.005;

    private static readonly BoardDescription Board = UnitCatalog.BuiltIn(1).Board;
    private static readonly string[] States = ["low", "high", "floating", "pulled up"];

    [SkippableFact]
    public void ADeadHeartbeatCutsOffAfterTheStatedTime() => CutOff(Netlist.Shipped);

    [SkippableFact]
    public void NoHeartbeatThatTheFirmwareFliesWithDropsOut() => Holds(Netlist.Shipped);

    [SkippableFact]
    public void AnEnablePinThatIsNotHighCutsOffAtOnce() => EnablePin(Netlist.Shipped);

    [SkippableFact]
    public void PowerUpLeavesTheAmplifierOff() => PowerUp(Netlist.Shipped);

    [SkippableFact]
    public void PowerUpWithTheEnableStuckHighGivesOnePulseAtMost() => PowerUpEnabled(Netlist.Shipped);

    [SkippableFact]
    public void TheFaultLineHasTheStatedLevel() => FaultLine(Netlist.Shipped);

    [SkippableFact]
    public void TheEmergencySwitchOverridesTheFirmware() =>
        Assert.InRange(In1(Beating(Netlist.Shipped.WithParameter("switch_pressed", 1), 0.004, 4), 0, 0.02).Least, OffVolts, 5.1);

    [SkippableTheory]
    [InlineData(nameof(CutOff), "R8", 105e3)]
    [InlineData(nameof(CutOff), "C11", 1.2e-6)]
    [InlineData(nameof(Holds), "C3", 0.68e-6)]
    [InlineData(nameof(Holds), "R23", 1e9)] // As if only rising edges counted.
    [InlineData(nameof(EnablePin), "R10", 47e3)]
    [InlineData(nameof(PowerUp), "R10", 47e3)]
    [InlineData(nameof(PowerUpEnabled), "C3", 1.5e-6)]
    [InlineData(nameof(FaultLine), "R14", 1e3)]
    public void AWrongPartIsNoticed(string check, string reference, double value)
    {
        Action<Netlist>[] checks = [CutOff, Holds, EnablePin, PowerUp, PowerUpEnabled, FaultLine];
        Action<Netlist> run = checks.Single(each => each.Method.Name == check);
        Ngspice.Refutes(() => run(Netlist.Shipped.With(reference, value)));
    }

    // The shortest (−1), nominal (0) or longest (+1) timer. U2 gets twice the 10 % of its datasheet, and the rail 3 %.
    private static CircuitBench Timer(Netlist netlist, int side) =>
        new(netlist.AtTolerance(side, "R8", "C3", "R22", "C11").WithParameter("timer_factor", 0.7 * (1 + (0.2 * side))))
        {
            RailVolts = 3.3 * (1 + (0.03 * side)),
            Enable = PinDrive.High,
        };

    private static CircuitBench Beating(Netlist netlist, double pause, int toggles) =>
        Timer(netlist, -1) with { Heartbeat = PinDrive.Toggling(pause, toggles) };

    private static CircuitBench PoweringUp(Netlist netlist, string enable, string others, double opAmpRisesAt) => Timer(netlist, 1) with
    {
        PowerUp = (RailRisesAt, opAmpRisesAt),
        Enable = PinDrive.Stuck(enable),
        Heartbeat = PinDrive.Stuck(others),
        Pwm = PinDrive.Stuck(others),
    };

    private static (double Least, double Most) In1(CircuitBench bench, double from, double to)
    {
        Dictionary<string, double> volts = bench.Measure($"tran 1m {to} {from} 1m\nmeas tran least min v(in1)\nmeas tran most max v(in1)");
        return (volts["least"], volts["most"]);
    }

    // The last moment at which the amplifier may be on, within a time that leaves room for it to come on again.
    // The option makes ngspice shorten its steps enough to catch U2's thresholds.
    private static double OnUntil(CircuitBench bench) => bench.Measure($"""
        option trtol=1
        tran 1m 0.2 0 0.5m
        let until = vecmax(time * (v(in1) lt {OffVolts}))
        print until
        """)["until"];

    private static double FirmwareHalfBeat()
    {
        string driver = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Amplifier.cs.txt"));
        string microseconds = Regex.Matches(driver, @"HalfBeatMicroseconds = ([\d_]+);").Single().Groups[1].Value;
        return double.Parse(microseconds.Replace("_", ""), CultureInfo.InvariantCulture) * 1e-6;
    }

    // The enable pin stays high. The heartbeat's failure is itself its last edge, which is the latest that one can come.
    private void CutOff(Netlist netlist)
    {
        double stated = Board.EnableTimeoutSeconds;
        foreach ((int side, double least, double most) in new[] { (0, 0.99 * stated, 1.01 * stated), (-1, 0.052, 0.1), (1, 0.05, 0.09) })
        {
            foreach (string state in States)
            {
                double[] toggles = state == "high" ? [0.012, 0.016] : [0.016];
                double seconds = OnUntil(Timer(netlist, side) with { Heartbeat = PinDrive.Failing(toggles, FailsAt, state) }) - FailsAt;
                Expect($"Cut-off, heartbeat {state}, corner {side}", seconds, least, most);
            }
        }
    }

    // A toggle can be almost due when the loop pauses for as long as the firmware tolerates, and so can every one after it.
    private void Holds(Netlist netlist)
    {
        const double Stall = LoopTimer.StallMicroseconds * 1e-6;
        const double LongestSafeHalfBeat = 0.015;
        foreach (double pause in new[] { FirmwareHalfBeat(), FirmwareHalfBeat() + Stall, LongestSafeHalfBeat + Stall })
        {
            Expect($"IN1, a toggle each {pause:G3} s", In1(Beating(netlist, pause, 5), pause + 1e-4, 6 * pause).Most, 0, OnVolts / 2);
        }
    }

    private void EnablePin(Netlist netlist)
    {
        foreach (string state in States.Except(["high"]))
        {
            CircuitBench bench = Beating(netlist, 0.006, 5) with { Enable = PinDrive.Failing([0.001], FailsAt, state) };
            Expect($"Cut-off, enable {state}", OnUntil(bench) - FailsAt, 0, 1e-4);
        }
    }

    // The Junus is on first, which is the worst order. The 3.3 V rail comes before U1's supply, and after it.
    private void PowerUp(Netlist netlist)
    {
        foreach (string enable in States.Except(["high"]))
        {
            foreach ((int index, string others) in States.Index())
            {
                CircuitBench bench = PoweringUp(netlist, enable, others, index % 2 == 0 ? 0.03 : 0.001);
                Expect($"Least IN1, enable {enable}, others {others}", In1(bench, 0, 0.2).Least, OffVolts, 5.1);
            }
        }
    }

    // The model of U2 starts a pulse at every power-up. It is longer than others, because its capacitor starts empty.
    private void PowerUpEnabled(Netlist netlist)
    {
        foreach (string others in States)
        {
            Expect($"Pulse, others {others}", OnUntil(PoweringUp(netlist, "high", others, 0.03)) - RailRisesAt, 0, 0.14);
        }
    }

    // The ESP32 reads low under a quarter of its supply, and high over three quarters.
    private void FaultLine(Netlist netlist)
    {
        var healthy = new CircuitBench(netlist);
        Assert.True(Board.FaultActiveHigh);
        Expect("Healthy", healthy.Volts("fault"), 0, 0.25 * healthy.RailVolts);
        CircuitBench[] faults =
            [healthy with { JunusFaulted = true }, healthy with { JunusVolts = 0 }, healthy with { Netlist = netlist.With("R13", 1e12) }];
        foreach (CircuitBench bench in faults)
        {
            Expect("Fault, no power or a cut wire", bench.Volts("fault"), 0.75 * bench.RailVolts, bench.RailVolts + 0.01);
        }
    }

    private void Expect(string figure, double measured, double least, double most)
    {
        output.WriteLine($"{figure}: {measured:G4}");
        Assert.InRange(measured, least, most);
    }
}
