using Eas.Files;

namespace Eas.Analysis.Fitting;

/// <summary>What an estimate of one quantity must meet to go into a model.</summary>
/// <param name="Default">What the simulator and the fast controller take without a model.</param>
/// <param name="Share">It is known if its margin is within this share of it,</param>
/// <param name="Floor">or within this.</param>
/// <param name="Lack">What a run lacks if it cannot tell.</param>
internal sealed record Standard(NumberRange Range, double Default, double Share, double Floor, string Lack)
{
    public const string Rough = "rough, but better than the default";

    // A tilt whose margin holds 0 predicted no better than 0 does, on the tracks of the benchmark "identify".
    public Fitted Judge(double value, double margin) => new(
        value,
        margin,
        Range,
        value + margin < Range.Min || value - margin > Range.Max ? $"outside a model's {Range}"
            : margin <= Math.Max(Share * Math.Abs(value), Floor) ? null
            : Range.Contains(value) && Math.Abs(value - Default) > margin ? Rough
            : Lack);
}
