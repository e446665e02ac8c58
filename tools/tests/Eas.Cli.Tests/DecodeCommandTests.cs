using Eas.Ground;
using Firmware.Core.Messages;

namespace Eas.Cli.Tests;

public sealed class DecodeCommandTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData(
        "1", "0075 7E0003890100 75 7E0003890100 76 7E00FF 7E00028A066F", "890100 8A06",
        "2 frames. Discarded: 12 bytes, 1 bad checksums")]
    [InlineData("2", "7D 7E00078B7D 7E00078B622A6A0000007D5E 7E00", "8B622A6A000000", "1 frames. Discarded: 8 bytes")]
    [InlineData("2", "", "", "0 frames")]
    public void ValidFramesArePrintedAndTheRestIsCounted(string api, string capture, string frames, string counts)
    {
        File.WriteAllBytes(work.PathOf("capture"), Convert.FromHexString(capture.Replace(" ", "", StringComparison.Ordinal)));

        (int code, string output, string error) = Workspace.Eas("decode", "--api", api, "--hex", work.PathOf("capture"));

        Assert.Equal((0, frames), (code, output.ReplaceLineEndings(" ").Trim()));
        Assert.StartsWith(counts, error, StringComparison.Ordinal);
    }

    [Fact]
    public void OurOwnMessagesAreShownFieldByField()
    {
        var encoder = new MessageEncoder(rig: 3);
        encoder.Write(new SyncMessage { Period = 77, Command = SyncCommand.Stop }, Protocol.AllUnits, session: 12);

        string line = FrameText.Describe([0x81, 0, 0, 40, 2, .. encoder.Bytes[..encoder.Seal()]]);

        Assert.StartsWith("0x81 rig 3 unit 0 session 12 Sync {\"Period\":77,\"Command\":\"Stop\"", line, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("3", "1 or 2")]
    [InlineData("1", "no such file")]
    public void BadInputIsNamed(string api, string cause)
    {
        (int code, _, string error) = Workspace.Eas("decode", "--api", api, work.PathOf("missing"));

        Assert.Equal(2, code);
        Assert.Contains(cause, error, StringComparison.Ordinal);
    }
}
