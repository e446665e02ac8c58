namespace Eas.Radios;

/// <summary>One thing that is wrong with a radio.</summary>
/// <param name="Unit">Null for the ground's radio, or for one that is nobody's.</param>
/// <param name="Reason">The name of a refusal for it.</param>
internal sealed record RadioFinding(int? Unit, string Text, bool StopsFlight, string Reason = "radio-setting")
{
    /// <summary>The setting, if one alone is wrong.</summary>
    public string? Command { get; init; }

    public string Note => StopsFlight ? Text : $"{Text} This alone stops no flight.";
}
