namespace Eas.Runs;

/// <summary>What a simulation needs, beside its experiment, to give the same run again.</summary>
public sealed record SimulationSettings
{
    public required string Plant { get; init; }

    public required long Seed { get; init; }

    /// <summary>What <c>--plant-set</c> gave.</summary>
    public IReadOnlyDictionary<string, double> PlantSettings { get; init; } = new Dictionary<string, double>();

    /// <summary>What <c>--fault</c> gave, as typed.</summary>
    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>Whether waveform.csv is written.</summary>
    public bool Waveform { get; init; }
}
