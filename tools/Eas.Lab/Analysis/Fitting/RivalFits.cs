namespace Eas.Analysis.Fitting;

/// <summary>
/// The fits of one log under each <see cref="Premise"/>. While a glider moves one way, dry friction acts just as a tilt does, so the
/// likelihood can have a peak for each. One search would find only the nearer peak, and its margins would know nothing of the other.
/// </summary>
internal sealed class RivalFits
{
    // Half the 95 % point of χ² with one degree of freedom.
    private const double SignificantCost = 1.92;

    // With gusts as strong as the coils, the filter follows the gliders even while the force scale is far off.
    private const double StrongGustsN = 6e-3;

    // Dry friction starts at a tenth of the coils' force at 0.4 m. Gusts that start stronger would never let a glider stick.
    private const double MildGustsN = 1e-3;
    private const double FirstDryFrictionN = 1e-3;

    // Nothing is assumed of the links' tilts. The shared one slides a formation about 5 cm in two minutes, too little to notice.
    private static readonly Premise Open = new(Jolted: true, TiltMS2: 0.01, SharedTiltMS2: 10e-6, Dry: false);

    // A well levelled track: the slopes under two gliders differ by 10 µm in a metre.
    private static readonly Premise Level = Open with { TiltMS2 = 100e-6, Dry = true };

    private readonly LikelihoodFit[] rivals;

    /// <param name="stepped">Called after each step of a search.</param>
    public RivalFits(MotionLog log, Action stepped)
    {
        LikelihoodFit Refit(LikelihoodFit from, Premise premise) =>
            premise == from.Premise ? from : new LikelihoodFit(log, premise, from.Values, stepped);

        LikelihoodFit Likelier(LikelihoodFit jolted) =>
            Refit(jolted, jolted.Premise with { Jolted = false }) is var smooth && smooth.Cost <= jolted.Cost ? smooth : jolted;

        LikelihoodFit OnLevel(double dryN) => Likelier(new LikelihoodFit(log, Level, LikelihoodFit.Start(dryN, MildGustsN), stepped));

        var open = new LikelihoodFit(log, Open, LikelihoodFit.Start(0, StrongGustsN), stepped);
        LikelihoodFit plain = Likelier(Refit(open, AsTiltedAs(open, log.Model.Links)));

        // A tilt of a pair passes for this much dry friction on each of its gliders.
        double likeTiltN = TiltMS2(plain, log.Model.Links) * log.Model.MassKg(0) / 2;
        LikelihoodFit level = new[] { FirstDryFrictionN, likeTiltN }.Where(dryN => dryN >= FirstDryFrictionN)
            .Select(OnLevel).MinBy(fit => fit.Cost)!;
        LikelihoodFit[] dry = [level, Refit(level, AsTiltedAs(level, log.Model.Links)), Refit(plain, plain.Premise with { Dry = true })];
        LikelihoodFit likeliest = dry.MinBy(fit => fit.Cost)!;
        double bearable = Math.Min(plain.Cost, likeliest.Cost) + (SignificantCost * log.SlowNoiseFactor);
        Best = plain.Cost <= bearable ? plain : likeliest;
        rivals = [.. dry.Append(plain).Where(fit => fit.Cost <= bearable).Append(Best)];
    }

    /// <summary>It has no dry friction unless the run shows some. Its variances allow for dry friction even then.</summary>
    public LikelihoodFit Best { get; }

    /// <summary>How far a value of the best fit lies from that of any other fit that explains the run about as well.</summary>
    public double Disagreement(Func<LikelihoodFit, double> value) => rivals.Max(rival => Math.Abs(value(rival) - value(Best)));

    private static double TiltMS2(LikelihoodFit fit, int links) =>
        Math.Sqrt(Enumerable.Range(0, links).Average(link => Math.Pow(fit.TiltMPerS2(link), 2)));

    // If each glider's tilt is drawn by itself, a gap's has twice its variance, and their mean has it divided by their number.
    private static Premise AsTiltedAs(LikelihoodFit fit, int links)
    {
        double tiltMS2 = TiltMS2(fit, links);
        return fit.Premise with
        {
            TiltMS2 = Math.Max(Level.TiltMS2, 2 * tiltMS2),
            SharedTiltMS2 = Math.Max(Level.SharedTiltMS2, tiltMS2 / Math.Sqrt(2 * (links + 1))),
        };
    }
}
