using System.Text.Json;
using System.Text.Json.Serialization;
using Eas.Bench.Analysis;
using Eas.Bench.Scopes;
using Eas.Reports;
using Eas.Runs;

namespace Eas.Bench.Output;

/// <summary>The folder of one bench test. It never replaces a file, and comes into being with its first one.</summary>
public sealed class BenchFolder
{
    public const string ResultFile = "bench.json";
    public const string SamplesFile = "samples.csv";
    public const string PageFile = "bench.html";

    private static readonly JsonSerializerOptions Json = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    private readonly string folder;

    /// <summary>Refuses a folder that holds results, before any work is done or current flows.</summary>
    /// <param name="directory">Null for a new folder, runs/bench-DATE-TIME.</param>
    public BenchFolder(string? directory)
    {
        folder = directory ?? RunFolder.UnusedPath("runs", "bench", DateTime.Now);
        FolderKind.AmplifierTest.RequireFree(folder);
    }

    /// <summary>Writes the samples alone, as when a drive ended early. Returns the file's path.</summary>
    public string WriteSamples(Waveform samples) => WriteSamples(Recording.Of(samples));

    private string WriteSamples(Recording samples)
    {
        OutputFile.Create(PathOf(SamplesFile), draft =>
        {
            using var csv = new StreamWriter(draft);
            string current = samples.About.Origin == Origin.Simulated ? ScopeFile.SimulatedColumn : "current_a";
            csv.Write($"time_s,{current}{(samples.HasCommand ? ",command_v" : "")}\n");
            for (int n = 0; n < samples.Count; n++)
            {
                csv.Write(Invariant($"{samples.TimeS(n):F7},{samples.CurrentA(n):F6}"));
                csv.Write(samples.HasCommand ? Invariant($",{samples.CommandV(n):F6}\n") : "\n");
            }
        });
        return PathOf(SamplesFile);
    }

    /// <summary>Writes all three files. Returns the page's path.</summary>
    public string Write(Findings result)
    {
        WriteSamples(result.Samples);
        OutputFile.Create(PathOf(ResultFile), $"{JsonSerializer.Serialize(result, Json)}\n");
        OutputFile.Create(PathOf(PageFile), BenchPage.Render(result));
        return PathOf(PageFile);
    }

    private string PathOf(string name) => Path.Combine(folder, name);
}
