using System.Text.Json.Serialization;

namespace Eas.Experiments;

/// <summary>What is known of the track and the sensors. The simulator and the fast controller keep their own value for a null.</summary>
public sealed record PlantModel
{
    /// <summary>How a reading's deviation grows with the square of the sensor's distance, in 1/m. The firmware takes the same.</summary>
    public const double RangeNoisePerM2 = 10e-3;

    /// <summary>True force per force of two ideal coaxial loops.</summary>
    public double? ForceScale { get; init; }

    [JsonPropertyName(ModelFile.FrictionKey)]
    public double? FrictionNsPerM { get; init; }

    /// <summary>Coulomb friction on each glider. The fast controller has no term for it.</summary>
    [JsonPropertyName(ModelFile.DryFrictionKey)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DryFrictionN { get; init; }

    /// <summary>By link: the steady acceleration of the gap. Positive opens it.</summary>
    [JsonPropertyName(ModelFile.TiltKey)]
    public IReadOnlyList<double>? TiltMPerS2 { get; init; }

    /// <summary>The part of one reading's deviation that does not grow with distance.</summary>
    public double? RangeNoiseM { get; init; }
}
