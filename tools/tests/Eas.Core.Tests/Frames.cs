using Firmware.Core.Messages;
using Firmware.Core.Radio;

namespace Eas.Core.Tests;

/// <summary>Whole frames through the firmware's writer and parser.</summary>
internal static class Frames
{
    public static byte[] Write(ApiMode mode, byte[] body)
    {
        FrameWriter writer = new(mode, Protocol.LongestFrame);
        writer.Begin(body, body.Length);
        Assert.True(writer.Continue(body.Length));
        return writer.Bytes[..writer.Length];
    }

    /// <summary>Feeds the stream in pieces of the given sizes, over and over, and returns the frames as hex.</summary>
    public static List<string> Read(FrameParser parser, byte[] stream, int[] pieces, int budget)
    {
        List<string> found = [];
        void Drain()
        {
            while (parser.HasWork)
            {
                if (parser.Parse(budget))
                {
                    found.Add(Convert.ToHexString(parser.Frame, 0, parser.FrameLength));
                }
            }
        }

        for (int offset = 0, piece = 0; offset < stream.Length; piece++)
        {
            int count = Math.Min(pieces[piece % pieces.Length], stream.Length - offset);
            parser.Append(stream, offset, count);
            offset += count;
            Drain();
        }

        while (parser.EndOfInput())
        {
            Drain();
        }

        return found;
    }
}
