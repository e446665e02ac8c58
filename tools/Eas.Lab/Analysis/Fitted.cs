using System.Globalization;
using Eas.Analysis.Fitting;
using Eas.Files;

namespace Eas.Analysis;

/// <summary>One fitted quantity.</summary>
/// <param name="Margin">Half the width of its 95 % interval.</param>
/// <param name="Range">What a model file can hold.</param>
/// <param name="Doubt">Why the value is not known; null if it is.</param>
public sealed record Fitted(double Value, double Margin, NumberRange Range, string? Doubt)
{
    public bool Known => Doubt is null;

    /// <summary>Whether the value goes into a model: it is known, or it is rough but should predict better than the default.</summary>
    internal bool Kept => Doubt is null or Standard.Rough;

    /// <summary>For the model file. A value just outside the range, such as a friction a little below zero, is at its edge.</summary>
    public string ValueText => Text(Math.Clamp(Value, Range.Min, Range.Max));

    /// <summary>To the second digit of the margin.</summary>
    public string Text(double number)
    {
        int decimals = double.IsNormal(Margin) ? Math.Clamp(1 - (int)Math.Floor(Math.Log10(Margin)), 1, 12) : 1;
        return (Math.Round(number, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }
}
