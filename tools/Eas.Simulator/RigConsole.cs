using System.Globalization;
using Eas.Experiments;

namespace Eas.Simulator;

/// <summary>The lines that a user types at a served rig, in place of a hand on the track.</summary>
public sealed class RigConsole(RigServer server)
{
    public const string Help = "Type \"place A,B\" to move the units to those gaps in metres, or \"show\" for the true gaps and currents.";
    public const string StartsHelp = "Type \"starts\" for the true gaps and rates at which each run's current began.";
    public const string PlugHelp = "Type \"plug N\" or \"plug ground\" to put that radio on the port.";

    /// <summary>Carries out a line, and returns the answer.</summary>
    public string Answer(string line) => line.Split(' ', 2, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) switch
    {
        ["place", string gaps] => Place(gaps.Split(',')),
        ["plug", string who] => server.With(rig => Plug(who, rig)),
        ["show"] => server.With(rig => $"Gaps {List(Enumerable.Range(0, rig.Units.Count - 1).Select(link => rig.Track.GapM(link)))} m, "
            + $"currents {List(rig.Units.Select(unit => unit.Board.Amplifier.Amps))} A."),
        ["starts"] => string.Join('\n', server.Starts.Select(Describe).DefaultIfEmpty("No current has flowed yet.")),
        _ => $"{Help} {StartsHelp} {PlugHelp}",
    };

    private static string List(IEnumerable<double> values, string format = "F3") =>
        string.Join(", ", values.Select(value => value.ToString(format, CultureInfo.InvariantCulture)));

    private static string Describe(TrueStart start) =>
        $"At {List([start.TimeS], "F1")} s: gaps {List(start.GapsM, "F5")} m, "
        + $"rates {List(start.RatesMS.Select(rate => rate * 1e3), "F2")} mm/s.";

    private static string Plug(string who, Rig rig)
    {
        if (RadioOverride.Find(who, rig) is not { } radio)
        {
            return $"plug needs {RadioOverride.Choices(rig)}.";
        }

        rig.Port.Plug(radio);
        return radio == rig.Port.Radio
            ? "The ground's radio is on the port, and each unit has its own."
            : $"Unit {who}'s radio is on the port.";
    }

    private string Place(string[] words)
    {
        int links = server.Rig.Units.Count - 1;
        double[] gaps =
            [.. words.Select(word =>
                double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double gap) ? gap : double.NaN)];
        if (gaps.Length != links || !gaps.All(ExperimentLimits.GapM.Contains))
        {
            return $"place needs one gap per link, {links} in all, each from {ExperimentLimits.GapM}, "
                + "with decimal points and commas between.";
        }

        server.Place(gaps);
        while (server.Moving && !server.With(rig => rig.Released))
        {
            Thread.Sleep(20);
        }

        return server.Moving ? $"The units go to {List(gaps)} m once the coils are off." : $"Placed at {List(gaps)} m.";
    }
}
