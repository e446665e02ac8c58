namespace Eas.Boards;

/// <summary>What a signal needs of its pin.</summary>
internal enum PinUse
{
    Input,
    AnalogInput,
    Output,

    /// <summary>An output that reaches the amplifier, and so must stay quiet until the firmware drives it.</summary>
    AmplifierOutput,
}
