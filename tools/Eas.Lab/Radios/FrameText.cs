using System.Text.Json;
using System.Text.Json.Serialization;
using Firmware.Core.Messages;
using Firmware.Core.Radio;

namespace Eas.Ground;

/// <summary>One line about a frame: this project's messages field by field, and anything else as hex.</summary>
public static class FrameText
{
    private static readonly JsonSerializerOptions Fields = new() { IncludeFields = true, Converters = { new JsonStringEnumConverter() } };

    public static string Describe(byte[] frame)
    {
        var decoder = new MessageDecoder();
        int offset = frame[0] == XBee.Transmit16 ? XBee.TransmitHeaderLength : XBee.PayloadOffset(frame[0]);
        if (offset < 0 || !decoder.Open(frame, offset, frame.Length - offset))
        {
            return $"0x{frame[0]:X2} {Convert.ToHexString(frame.AsSpan(1))}";
        }

        Message[] kinds =
        [
            new SyncMessage(), new PlanMessage(), new ArmMessage(), new GoalMessage(), new NeighbourMessage(), new CalibrateMessage(),
            new StatusMessage(), new TelemetryMessage(), new ReadingsMessage(), new BenchMessage(),
            new RecallMessage(), new InputsMessage(), new ForceMessage(), new DescribeMessage(), new DescriptionMessage(),
            new BrakeMessage(),
        ];
        string body = Array.Find(kinds, decoder.Read) is { } message
            ? JsonSerializer.Serialize(message, message.GetType(), Fields)
            : $"of version {decoder.Version}, which this tool cannot read";
        return $"0x{frame[0]:X2} rig {decoder.Rig} unit {decoder.Unit} session {decoder.Session} {decoder.Type} {body}";
    }
}
