using System.Text;
using Eas.Runs;

namespace Eas.SelfTest;

/// <summary>A self-test as plain text of 80 columns, fit for a bug report.</summary>
public static class SelfTestText
{
    private const int Width = 80;

    private static readonly Dictionary<string, string> Titles = new()
    {
        ["radio-settings"] = "Radio settings",
        ["unit"] = "Units",
        ["speed"] = "Speed, as eas sim takes it in --plant-set (higher is slower)",
        ["heap"] = "Heap",
        ["radio-loss"] = "Radio loss",
        ["phase-lock"] = "Phase lock",
        ["sensor"] = "Range sensors",
        ["ends-agree"] = "Agreement of each link's two ends",
        ["push"] = "Push and pull",
        ["force"] = "Force (+/- is one standard deviation)",
        ["coil-reversed"] = "Reversed coil",
        ["coil-open"] = "Open coil",
    };

    public static string Of(SelfTestResult result)
    {
        var text = new StringBuilder();
        string where = result.Source == RunSource.Hardware ? "hardware" : "a virtual rig: everything is simulated";
        Wrap(text, "", $"Self-test of {result.Experiment} on {where}.");
        Wrap(text, "", $"eas {result.ToolVersion}");
        foreach (IGrouping<string, Finding> check in result.Checks.GroupBy(finding => finding.Check))
        {
            text.Append('\n').Append(Titles[check.Key]).Append('\n');
            foreach (Finding finding in check)
            {
                string verdict = finding.Verdict switch { Verdict.Pass => "pass", Verdict.Fail => "FAIL", _ => "????" };
                string unknown = finding.Verdict == Verdict.NotMeasured ? "not measured: " : "";
                Wrap(text, $"  {verdict}  ", $"{finding.Subject}: {unknown}{finding.Result}");
            }

            foreach (IGrouping<string, Finding> cure in check.Where(finding => finding.Cure.Length > 0).GroupBy(finding => finding.Cure))
            {
                bool forAll = check.All(finding => finding.Cure.Length == 0 || finding.Cure == cure.Key);
                Wrap(text, "  Cure: ", forAll ? cure.Key : $"({string.Join(", ", cure.Select(finding => finding.Subject))}) {cure.Key}");
            }
        }

        int Count(Verdict verdict) => result.Checks.Count(finding => finding.Verdict == verdict);
        Wrap(text.Append('\n'), "", result.Passed
            ? $"PASSED: all {result.Checks.Count} checks."
            : $"NOT PASSED: {Count(Verdict.Fail)} failed, {Count(Verdict.NotMeasured)} not measured, {Count(Verdict.Pass)} passed.");
        return text.ToString();
    }

    private static void Wrap(StringBuilder text, string lead, string words)
    {
        string line = lead;
        foreach (string word in words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(word => word.Chunk(Width - lead.Length)).Select(letters => new string(letters)))
        {
            if (line.Length + word.Length > Width)
            {
                text.Append(line.TrimEnd()).Append('\n');
                line = new string(' ', lead.Length);
            }

            line += $"{word} ";
        }

        text.Append(line.TrimEnd()).Append('\n');
    }
}
