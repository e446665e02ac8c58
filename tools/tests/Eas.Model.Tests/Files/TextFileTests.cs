using System.Text;
using Eas.Files;
using static Eas.Model.Tests.Samples;

namespace Eas.Model.Tests.Files;

public sealed class TextFileTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void EncodingMarkAndLineEndsDoNotChangeTheText(string encoding)
    {
        foreach (string mark in (string[])["", "\uFEFF"])
        {
            string path = scratch.Save("a.toml", Encoding.GetEncoding(encoding).GetBytes($"{mark}# γ, µm\r\na = 1\rb = 2\n"));
            Assert.Equal("# γ, µm\na = 1\nb = 2\n", TextFile.Read(path, 100));
        }
    }

    [Fact]
    public void UnreadableFilesAreRefusedWithTheCause()
    {
        Assert.Contains("no such file", Refusal(() => TextFile.Read(scratch.PathOf("none/a"), 100)));
        Assert.Contains("folder", Refusal(() => TextFile.Read(scratch.Root, 100)));
        Assert.Contains("binary", Refusal(() => TextFile.Read(scratch.Save("zip", [80, 75, 3, 4, 20, 0, 0, 0, 8, 9]), 100)));
        Assert.Contains("line 2", Refusal(() => TextFile.Read(scratch.Save("latin", Encoding.Latin1.GetBytes("a\n# µm")), 100)));
    }

    [Fact]
    public void CharactersAndLineEndsSurviveEveryPlaceOfABlocksEdge()
    {
        // Seven bytes a line, so that the edges of the blocks fall at each place in turn.
        string path = scratch.Save("long", Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("µ−\r\n", 20_000))));
        Assert.Equal(
            Enumerable.Range(1, 20_000).Select(number => new TextLine(number, "µ−")).Append(new TextLine(20_001, "")),
            TextFile.Lines(path, 140_000, 2));
        Assert.Contains("line 1: longer than 1", Refusal(() => TextFile.Lines(path, 140_000, 1).ToList()));
    }

    [Fact]
    public void TheSizeLimitIsInclusive()
    {
        string path = scratch.Save("a", "12345"u8.ToArray());
        Assert.Equal("12345", TextFile.Read(path, 5));
        Assert.Contains("limit of 4 bytes", Refusal(() => TextFile.Read(path, 4)));
    }
}
