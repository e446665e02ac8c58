namespace Eas.Bench.Scopes;

/// <summary>What was connected to the oscilloscope.</summary>
public sealed record ProbeSettings
{
    /// <summary>The channel of the current. Not needed where only one can be meant.</summary>
    public string? Channel { get; init; }

    /// <summary>The channel of the amplifier's command voltage.</summary>
    public string? Reference { get; init; }

    /// <summary>Of the current probe or shunt. Negative for a reversed one.</summary>
    public double? AmpsPerVolt { get; init; }

    /// <summary>What the channel reads without current, in volts, or in amps if it is in amps.</summary>
    public double Zero { get; init; }

    /// <summary>Samples a second, for a file that does not give its times, or not their unit.</summary>
    public double? SampleRateHz { get; init; }

    /// <summary>What the current's channel is in, such as mV. It wins over what the file says.</summary>
    public string? ChannelUnit { get; init; }
}
