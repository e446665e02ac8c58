using System.Text.Json.Serialization;
using Eas.Experiments;
using Eas.Files;

namespace Eas.Runs;

/// <summary>What a simulation needs, beside its experiment, to give the same run again.</summary>
public sealed record SimulationSettings
{
    // Eight coils for an hour make a waveform.csv of half a gigabyte.
    private const double LongestWaveformS = 3600;

    public required string Plant { get; init; }

    public required long Seed { get; init; }

    /// <summary>What <c>--plant-set</c> gave.</summary>
    public IReadOnlyDictionary<string, double> PlantSettings { get; init; } = new Dictionary<string, double>();

    /// <summary>What <c>--fault</c> gave, as typed.</summary>
    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>Whether waveform.csv is written.</summary>
    public bool Waveform { get; init; }

    /// <summary>How long truth.csv and waveform.csv go on past the experiment's duration.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double CoastS { get; init; }

    /// <exception cref="InputException">The run would write too large a file.</exception>
    public void RequireFit(Experiment experiment)
    {
        if (Waveform && experiment.DurationS + CoastS > LongestWaveformS)
        {
            throw new InputException(
                $"--waveform: works for runs of up to {LongestWaveformS} s. "
                + $"Shorten this one with --duration{(CoastS > 0 ? " or --coast" : "")}.");
        }
    }
}
