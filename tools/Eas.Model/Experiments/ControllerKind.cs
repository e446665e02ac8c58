using System.Text.Json.Serialization;

namespace Eas.Experiments;

[JsonConverter(typeof(JsonStringEnumConverter<ControllerKind>))]
public enum ControllerKind
{
    /// <summary>The paper's spring-damper law with its windowed integrator.</summary>
    [JsonStringEnumMemberName("paper")]
    Paper,

    /// <summary>Fixed amplitudes and no feedback.</summary>
    [JsonStringEnumMemberName("open-loop")]
    OpenLoop,

    /// <summary>Accelerates and brakes near the limit of the coils. It has no gains to set.</summary>
    [JsonStringEnumMemberName("fast")]
    Fast,
}
