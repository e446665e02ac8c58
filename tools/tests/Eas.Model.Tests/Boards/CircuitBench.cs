using static System.FormattableString;

namespace Eas.Model.Tests.Boards;

/// <summary>A netlist with its supplies, the ESP32's pins and the Junus around it.</summary>
internal sealed record CircuitBench(Netlist Netlist)
{
    public PinDrive Pwm { get; init; } = PinDrive.Mean(0.5);

    public PinDrive Enable { get; init; } = PinDrive.Low;

    public PinDrive Heartbeat { get; init; } = PinDrive.Low;

    public double RailVolts { get; init; } = 3.3;

    public double OpAmpVolts { get; init; } = 12;

    public double JunusVolts { get; init; } = 5;

    public bool JunusFaulted { get; init; }

    /// <summary>When the 3.3 V rail and U1's supply start to rise, for 2 ms each. Without this they have always been on.</summary>
    public (double Rail, double OpAmp)? PowerUp { get; init; }

    /// <summary>Runs ngspice commands, and returns the figures that they print.</summary>
    public Dictionary<string, double> Measure(FormattableString commands) => Ngspice.Run(Invariant($"""
        Test bench
        {Netlist.Text}
        Vrail v3v3 0 {Supply(RailVolts, PowerUp?.Rail)}
        Vplus plus12 0 {Supply(OpAmpVolts, PowerUp?.OpAmp)}
        Vminus minus12 0 {Supply(-OpAmpVolts, PowerUp?.OpAmp)}
        Vjunus v5 0 {JunusVolts}
        Vfaulted faulted 0 {(JunusFaulted ? 1 : 0)}
        Xjunus ref in1 faultout v5 faulted JUNUS
        {Pwm.On("pwm")}
        {Enable.On("enable")}
        {Heartbeat.On("heartbeat")}
        .options method=gear
        .control
        set num_threads=1
        {Invariant(commands)}
        quit
        .endc
        .end

        """));

    /// <summary>A node's voltage once all has settled.</summary>
    public double Volts(string node) => Measure($"op\nlet volts = v({node})\nprint volts")["volts"];

    private static string Supply(double volts, double? start) =>
        start is null ? Invariant($"{volts}") : Invariant($"PWL({start} 0 {start + 0.002} {volts})");
}
