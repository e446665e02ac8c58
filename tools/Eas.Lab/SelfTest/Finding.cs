namespace Eas.SelfTest;

/// <summary>One line of a self-test.</summary>
/// <param name="Check">A kebab-case name, the same for every unit or link.</param>
/// <param name="Subject">What was checked, such as "unit 2" or "link 2-1".</param>
/// <param name="Result">What was found, or why nothing was.</param>
/// <param name="Cure">What to do about it; empty after a pass.</param>
public sealed record Finding(string Check, string Subject, Verdict Verdict, string Result, string Cure)
{
    internal static Finding Judged(string check, string subject, bool passes, string result, string cure) =>
        new(check, subject, passes ? Verdict.Pass : Verdict.Fail, result, passes ? "" : cure);

    internal static Finding Unknown(string check, string subject, string why, string cure = "Cure what is named above, and test again.") =>
        new(check, subject, Verdict.NotMeasured, why, cure);
}
