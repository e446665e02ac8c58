using CsCheck;
using Firmware.Core.Messages;
using Firmware.Core.Radio;

namespace Eas.Core.Tests;

public class ParserFuzzTests
{
    /// <summary>Rich in the bytes that mean something to the framing.</summary>
    internal static readonly Gen<byte> Awkward =
        Gen.OneOf(Gen.Byte, Gen.Byte, Gen.OneOf<byte>(0x7E, 0x7D, 0x11, 0x13, 0x00, 0x00, 0x05, 0x5E));

    private static readonly Gen<byte[]> Bodies =
        Gen.OneOf(Awkward.Array[1, Protocol.LongestFrame], Gen.OneOf<byte>(0x7E, 0x7D).Array[Protocol.LongestFrame]);

    [Theory]
    [InlineData(ApiMode.Plain)]
    [InlineData(ApiMode.Escaped)]
    public void EveryFrameIsFoundAmongGarbageInAnySplit(ApiMode mode)
    {
        Gen<byte[]> cut = Gen.Select(Bodies, Gen.Int[1, 60], Gen.Bool, (body, count, head) =>
        {
            byte[] frame = Frames.Write(mode, body);
            return head ? frame[..^Math.Min(count, frame.Length)] : frame[Math.Min(count, frame.Length)..];
        });
        Gen<byte[]> garbage = Gen.OneOf(Awkward.Array[0, 30], cut, Gen.Const<byte[]>([]));
        Gen<int[]> pieces = Seeded.Span(1, FrameParser.ChunkLength).Select(size => (int)size).Array[1, 8];
        int complete = 0;
        Gen.Select(garbage.Select(Bodies).Array[1, 6], garbage, pieces, Seeded.Span(1, 400)).ForAll(2000, sample =>
        {
            ((byte[] Before, byte[] Body)[] parts, byte[] tail, int[] sizes, long budget) = sample;
            byte[] stream = [.. parts.SelectMany(part => part.Before.Concat(Frames.Write(mode, part.Body))), .. tail];
            FrameParser parser = new(mode, Protocol.LongestFrame);
            List<string> found = Frames.Read(parser, stream, sizes, (int)budget);
            string[] sent = [.. parts.Select(part => Convert.ToHexString(part.Body))];
            if (mode == ApiMode.Plain)
            {
                // A false start has the right checksum once in 256 times, and then rightly hides what it spans.
                Assert.Equal(PlainFramesIn(stream), found);
                Assert.Equal(stream.Length, parser.DiscardedBytes + found.Sum(frame => frame.Length / 2 + 4));
                complete += sent.All(found.Contains) ? 1 : 0;
            }
            else
            {
                Assert.Equal(sent, found.Where(sent.Contains));
                complete++;
            }
        });
        Assert.InRange(complete, 1900, 2000);
    }

    private static IEnumerable<string> PlainFramesIn(byte[] stream)
    {
        for (int at = 0; at + 3 < stream.Length; at++)
        {
            int length = stream[at + 1] << 8 | stream[at + 2];
            if (stream[at] == 0x7E && length is > 0 and <= Protocol.LongestFrame && at + 4 + length <= stream.Length
                && stream.Skip(at + 3).Take(length + 1).Sum(value => value) % 256 == 0xFF)
            {
                yield return Convert.ToHexString(stream, at + 3, length);
                at += length + 3;
            }
        }
    }
}
