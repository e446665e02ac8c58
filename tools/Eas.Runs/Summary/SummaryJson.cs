using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Eas.Experiments;
using Eas.Files;

namespace Eas.Runs;

/// <summary>summary.json as text.</summary>
internal static class SummaryJson
{
    private const int MaxBytes = 16 << 20;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,
        NewLine = "\n",
    };

    public static string Write(RunSummary summary) => JsonSerializer.Serialize(summary, Options) + "\n";

    public static RunSummary Read(string path)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(TextFile.Read(path, MaxBytes));
            int format = FormatOf(document.RootElement) ?? throw new JsonException("It has no format number.");
            if (format > RunSummary.CurrentFormat)
            {
                throw new InputException(
                    $"{path}: the run has format {format}, and this eas reads format {RunSummary.CurrentFormat}. Update eas.");
            }

            RunSummary summary = document.Deserialize<RunSummary>(Options)!;
            return IsConsistent(summary.Experiment) ? summary : throw new JsonException("Its units, links and goals do not match.");
        }
        catch (JsonException error)
        {
            throw new InputException($"{path}: not a valid run summary. {error.Message}", error);
        }
    }

    private static int? FormatOf(JsonElement root) =>
        root.ValueKind == JsonValueKind.Object && root.TryGetProperty("format", out JsonElement format)
        && format.ValueKind == JsonValueKind.Number && format.TryGetInt32(out int number)
            ? number
            : null;

    private static bool IsConsistent(Experiment experiment) =>
        experiment.Units.Count == experiment.Links.Count + 1
        && experiment.Units.Distinct().Count() == experiment.Units.Count
        && experiment.GoalChanges.All(change => change.GoalsM.Count == experiment.Links.Count);
}
