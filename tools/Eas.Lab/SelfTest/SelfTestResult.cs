using Eas.Runs;

namespace Eas.SelfTest;

/// <summary>All that a self-test found, as selftest.json holds it. Units and links are listed from left to right.</summary>
public sealed record SelfTestResult(
    string Experiment, RunSource Source, IReadOnlyList<UnitResult> Units, IReadOnlyList<LinkResult> Links, IReadOnlyList<Finding> Checks)
{
    public int Format { get; } = 1;

    public string ToolVersion { get; } = RunSummary.CurrentToolVersion;

    /// <summary>Whether the units were armed for the push. If not, the next self-test may have this one's folder.</summary>
    public bool Pushed { get; init; }

    /// <summary>Whether every check was made, and passed.</summary>
    public bool Passed => Checks.All(check => check.Verdict == Verdict.Pass);
}
