namespace Eas.Bench.Analysis;

/// <summary>One figure against its limit.</summary>
/// <param name="Limit">The largest allowed size, of either sign.</param>
/// <param name="Advice">The likely cause and what to do; null for a pass.</param>
public sealed record Check(string Name, string Unit, Estimate Measured, double Limit, Verdict Verdict, string? Advice)
{
    internal static Check Of(string name, string unit, Estimate measured, double limit, string cause)
    {
        if (measured.Low >= -limit && measured.High <= limit)
        {
            return new Check(name, unit, measured, limit, Verdict.Pass, null);
        }

        return measured.Low > limit || measured.High < -limit
            ? new Check(name, unit, measured, limit, Verdict.Fail, cause)
            : new Check(name, unit, measured, limit, Verdict.CannotTell, Causes.Noise);
    }
}
