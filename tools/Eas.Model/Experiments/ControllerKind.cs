using System.Text.Json.Serialization;

namespace Eas.Experiments;

/// <summary>
/// A controller's place among the named rows of the firmware's table of laws. A law needs a member here only if the tools treat it
/// differently from the others; <see cref="ControllerNames"/> knows them all.
/// </summary>
[JsonConverter(typeof(ControllerKindConverter))]
public enum ControllerKind
{
    /// <summary>The paper's spring-damper law with its windowed integrator.</summary>
    Paper,

    /// <summary>Fixed amplitudes and no feedback.</summary>
    OpenLoop,

    /// <summary>Accelerates and brakes near the limit of the coils. It has no gains to set.</summary>
    Fast,

    /// <summary>The experiment's <see cref="Experiment.Law"/>, which runs on the PC.</summary>
    Own,
}
