using System.Text.Json;
using Eas.Runs;

namespace Eas.Reports;

/// <summary>Where a run's data came from, spelt as in summary.json.</summary>
public static class SourceName
{
    public static string Of(RunSummary summary) => Of(summary.Source);

    public static string Of(RunSource source) => JsonNamingPolicy.KebabCaseLower.ConvertName(source.ToString());
}
