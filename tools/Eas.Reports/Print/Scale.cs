using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace Eas.Reports.Print;

/// <summary>An axis's range and round numbers. It is fixed first, so that panels share it and its numbers get room.</summary>
internal sealed record Scale(double Least, double Greatest, double Step)
{
    private static readonly double[] RoundSteps = [1, 2, 5, 10, 20];

    /// <summary>Past this, the axis has no numbers.</summary>
    public double LastNumber { get; init; } = double.PositiveInfinity;

    public IEnumerable<double> Ticks =>
        Enumerable.Range(0, 100).Select(i => (Math.Ceiling((Least / Step) - 1e-9) + i) * Step)
            .TakeWhile(at => at <= Greatest + (Step * 1e-9));

    /// <summary>Holds all the values, clear of the frame, and has at least two numbers.</summary>
    public static Scale Around(IEnumerable<double> values, int mostSteps, bool fromZero = false)
    {
        double[] all = [.. values.DefaultIfEmpty(0), .. fromZero ? (double[])[0] : []];
        (double least, double greatest) = (all.Min(), all.Max());
        double size = Math.Max(-least, greatest);
        double clear = greatest - least > size * 1e-9 ? 0.07 * (greatest - least) : size > 0 ? 0.05 * size : 1;
        Scale scale = Between(fromZero && least == 0 ? 0 : least - clear, greatest + clear, mostSteps);
        return scale.Ticks.Count() >= 2 ? scale : scale with
        {
            Least = Math.Floor(scale.Least / scale.Step) * scale.Step,
            Greatest = Math.Ceiling(scale.Greatest / scale.Step) * scale.Step,
        };
    }

    public static Scale Between(double least, double greatest, int mostSteps)
    {
        double finest = (greatest - least) / mostSteps;
        double decade = Math.Pow(10, Math.Floor(Math.Log10(finest)));
        return new Scale(least, greatest, RoundSteps.Select(round => round * decade).First(step => step >= finest * (1 - 1e-9)));
    }

    /// <summary>The finest of the scales whose numbers fit side by side in this width.</summary>
    public static Scale Across(double width, Lettering lettering, Func<int, Scale> withSteps) =>
        Enumerable.Range(2, 7).Reverse().Select(withSteps)
            .FirstOrDefault(scale => scale.Widest(lettering) + 6 < width * scale.Step / (scale.Greatest - scale.Least)) ?? withSteps(2);

    public double Widest(Lettering lettering) => Ticks.Select(at => lettering.Width(Number(at))).DefaultIfEmpty(0).Max();

    public LinearAxis ToAxis(AxisPosition position, bool numbered) => new()
    {
        Position = position,
        Minimum = Least,
        Maximum = Greatest,
        MajorStep = Step,
        MinorStep = Step,
        TickStyle = TickStyle.None,
        MajorTickSize = 0,
        AxisTickToLabelDistance = Sheet.TickGap,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColor.FromRgb(222, 222, 222),
        MajorGridlineThickness = 0.3,
        LabelFormatter = at => numbered && at <= LastNumber ? Number(at) : "",
    };

    private string Number(double at)
    {
        double round = Math.Round(at / Step) * Step;
        int decimals = Math.Max(0, (int)Math.Ceiling(-Math.Log10(Step) - 1e-9));
        string format = Math.Max(-Least, Greatest) is < 1e-4 or >= 1e7 ? "0.#########e0" : $"F{decimals}";
        return round == 0 ? "0" : round.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }
}
