using static System.FormattableString;

namespace Eas.Model.Tests.Boards;

/// <summary>What an ESP32 pin does, as the SPICE sources for the three controls of ESP32PIN in boards/models.lib.</summary>
internal sealed record PinDrive(string Level, string Driven = "1", string PulledUp = "0")
{
    private const double EdgeSeconds = 1e-6;

    public static PinDrive Low { get; } = new("0");

    public static PinDrive High { get; } = new("1");

    /// <summary>A pin that is stuck or not driven. "pulled up" floats with the ESP32's own pull-up on.</summary>
    public static PinDrive Stuck(string state) => state switch
    {
        "low" => Low,
        "high" => High,
        "floating" => new("0", Driven: "0"),
        "pulled up" => new("0", Driven: "0", PulledUp: "1"),
        _ => throw new ArgumentOutOfRangeException(nameof(state)),
    };

    /// <summary>A PWM's mean, without its carrier.</summary>
    public static PinDrive Mean(double duty) => new(Invariant($"DC {duty} AC 1"));

    public static PinDrive Square(double hertz) => new(Invariant($"PULSE(0 1 0 10n 10n {(0.5 / hertz) - 10e-9} {1 / hertz})"));

    /// <summary>Starts low, and toggles a number of times, each after the same pause.</summary>
    public static PinDrive Toggling(double pause, int toggles) => new(Steps(Toggles(Enumerable.Range(1, toggles).Select(n => n * pause))));

    /// <summary>Starts low, toggles at the given times, and from <paramref name="time"/> on is stuck.</summary>
    public static PinDrive Failing(double[] toggles, double time, string state)
    {
        PinDrive stuck = Stuck(state);
        string last = $"{toggles.Length % 2}";
        return new(
            Steps([.. Toggles(toggles), (time, last, stuck.Driven == "1" ? stuck.Level : last)]),
            Steps([(time, "1", stuck.Driven)]),
            Steps([(time, "0", stuck.PulledUp)]));
    }

    public string On(string node) => $"""
        V{node}level {node}level 0 {Level}
        V{node}driven {node}driven 0 {Driven}
        V{node}pulled {node}pulled 0 {PulledUp}
        X{node} {node} v3v3 {node}level {node}driven {node}pulled ESP32PIN
        """;

    private static IEnumerable<(double Time, string From, string To)> Toggles(IEnumerable<double> times) =>
        times.Select((time, index) => (time, $"{index % 2}", $"{1 - (index % 2)}"));

    private static string Steps(IEnumerable<(double Time, string From, string To)> steps) =>
        $"PWL({string.Join(' ', steps.Select(step => Invariant($"{step.Time} {step.From} {step.Time + EdgeSeconds} {step.To}")))})";
}
