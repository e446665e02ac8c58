namespace Eas.SelfTest;

public enum Verdict
{
    /// <summary>There is no evidence either way. It never counts as a pass.</summary>
    NotMeasured,
    Pass,
    Fail,
}
