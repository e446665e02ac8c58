using System.Globalization;

namespace Eas.Files;

/// <summary>The allowed values: both ends included, and only multiples of <paramref name="Step"/> if it is set.</summary>
public sealed record NumberRange(double Min, double Max, string Unit = "", double? Step = null)
{
    /// <summary>False for NaN and the infinities too.</summary>
    public bool Contains(double value) =>
        value >= Min && value <= Max && (Step is not { } step || Math.Abs(Math.IEEERemainder(value, step)) < step * 1e-6);

    /// <summary>Reads the value of a command's option.</summary>
    /// <exception cref="InputException">It is no number, or is not allowed.</exception>
    public double Parse(string option, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Contains(value)
            ? value
            : throw new InputException($"{option}: must be {this}, written with a decimal point, not \"{text}\".");

    /// <summary>For messages: "0.1 to 3600 s in steps of 0.1".</summary>
    public override string ToString()
    {
        string span = string.Create(CultureInfo.InvariantCulture, $"{Min:g} to {Max:g} {Unit}").TrimEnd();
        return Step is null ? span : string.Create(CultureInfo.InvariantCulture, $"{span} in steps of {Step:g}");
    }
}
