using System.Globalization;
using System.Text.RegularExpressions;
using Eas.Experiments;
using Eas.Files;
using Firmware.Core.Control;

namespace Eas.Simulator;

/// <summary>One <c>--fault KIND:UNIT@START[+SECONDS]</c>.</summary>
/// <param name="Unit">Null for all.</param>
/// <param name="StartS">In the run's time; null for a fault that is there from power-on.</param>
/// <param name="LengthS">Null for one that lasts to the end.</param>
public sealed partial record Fault(FaultKind Kind, int? Unit, double? StartS, double? LengthS)
{
    private const string FromPowerOn = "boot";

    public static Fault Parse(string text, Experiment experiment)
    {
        InputException Wrong(string why) => new($"--fault {text}: {why}");

        double Seconds(string number, string what, NumberRange range) =>
            double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && range.Contains(value)
                ? value
                : throw Wrong($"the {what} must be from {range}, not \"{number}\".");

        // A fault may also strike while the gaps are braked after the run.
        var starts = new NumberRange(0, experiment.DurationS + (Brake.MostPeriods * Experiment.PeriodS), "s");
        GroupCollection parts = Form().Match(text.Trim()) is { Success: true } match
            ? match.Groups
            : throw Wrong("write KIND:UNIT@START or KIND:UNIT@START+SECONDS, such as sensor-spike:1@20+0.5.");
        (string name, string unit, string start) = (parts["kind"].Value, parts["unit"].Value, parts["start"].Value);
        return new Fault(
            FaultKind.All.FirstOrDefault(kind => kind.Name == name)
                ?? throw Wrong($"there is no such kind. {Spelling.Hint(name, [.. FaultKind.All.Select(kind => kind.Name)])}"),
            unit == "all" ? null
                : int.TryParse(unit, CultureInfo.InvariantCulture, out int number) && experiment.Units.Contains(number) ? number
                : throw Wrong($"the unit must be all or one of {string.Join(", ", experiment.Units.Order())}, not \"{unit}\"."),
            start == FromPowerOn ? null : Seconds(start, $"start, unless it is {FromPowerOn},", starts),
            parts["length"].Success ? Seconds(parts["length"].Value, "length", new(0.001, ExperimentLimits.DurationS.Max, "s")) : null);
    }

    [GeneratedRegex(@"^(?<kind>[^:@]+):(?<unit>[^:@]+)@(?<start>[^+]+)(\+(?<length>.*))?$")]
    private static partial Regex Form();
}
