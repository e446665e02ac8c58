namespace Eas.Studies;

/// <summary>A solver's answer.</summary>
/// <param name="Amps">Left to right. With every sign reversed they give the same forces.</param>
/// <param name="Share">How much of the wanted forces they give: 1, or less at the current limit.</param>
public sealed record Currents(double[] Amps, double Share);
