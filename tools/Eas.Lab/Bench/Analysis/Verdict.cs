namespace Eas.Bench.Analysis;

/// <summary>From best to worst.</summary>
public enum Verdict
{
    Pass,

    /// <summary>The limit lies within the range that noise leaves.</summary>
    CannotTell,
    Fail,
}
