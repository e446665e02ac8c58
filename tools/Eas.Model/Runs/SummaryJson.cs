using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Eas.Experiments;
using Eas.Files;

namespace Eas.Runs;

/// <summary>summary.json as text.</summary>
public static class SummaryJson
{
    /// <summary>The <c>kind</c> of a formation in three dimensions. A run on the track has none.</summary>
    public const string FormationKind = "formation";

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

    public static string Write<T>(T summary) => JsonSerializer.Serialize(summary, Options) + "\n";

    public static bool IsFormation(string path) => Read(path, IsFormation);

    public static T Read<T>(string path) => Read(path, root => root.Deserialize<T>(Options)!);

    public static RunSummary Read(string path) => Read(path, root =>
    {
        RunSummary summary = IsFormation(root)
            ? throw new InputException(
                $"{path}: this run is a formation in three dimensions. Only eas report opens it, by itself.")
            : root.Deserialize<RunSummary>(Options)!;
        if (summary.Warnings.Any(warning => warning is null))
        {
            throw new JsonException("One of its warnings is empty.");
        }

        if (summary.Units.Count > 0 && !summary.Units.Select(unit => unit?.Unit ?? 0).SequenceEqual(summary.Experiment.Units))
        {
            throw new JsonException("Its units are not those of its experiment.");
        }

        return IsConsistent(summary.Experiment) ? summary : throw new JsonException("Its units, links and goals do not match.");
    });

    /// <summary>Empty for a run on the track.</summary>
    internal static string KindOf(string path) => Read(path, KindOf);

    private static bool IsFormation(JsonElement root) => KindOf(root) == FormationKind;

    private static string KindOf(JsonElement root) => root.TryGetProperty("kind", out JsonElement kind) ? kind.ToString() : "";

    private static T Read<T>(string path, Func<JsonElement, T> read)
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

            return read(document.RootElement);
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
