using Firmware.Core.Radio;

namespace Eas.Ground;

/// <summary>Reads the frames of a recorded byte stream, in constant memory.</summary>
public sealed class Capture(ApiMode mode)
{
    // Above the longest frame of any XBee family; a capture may hold more than this project's messages.
    private const int LongestFrame = 2048;

    /// <summary>Holds the counts of what was discarded.</summary>
    public FrameParser Parser { get; } = new(mode, LongestFrame);

    /// <summary>Each valid frame's type and data.</summary>
    public IEnumerable<byte[]> Frames(Stream stream)
    {
        byte[] chunk = new byte[FrameParser.ChunkLength];
        while (Feed(stream, chunk))
        {
            while (Parser.Parse(int.MaxValue))
            {
                yield return Parser.Frame[..Parser.FrameLength];
            }
        }
    }

    private bool Feed(Stream stream, byte[] chunk)
    {
        int count = stream.Read(chunk);
        if (count == 0)
        {
            return Parser.EndOfInput();
        }

        Parser.Append(chunk, 0, count);
        return true;
    }
}
