using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using System.Text.Json;
using CsCheck;
using Firmware.Core.Messages;
using Firmware.Core.Radio;

namespace Eas.Core.Tests;

/// <summary>Checks frames against npm's xbee-api. Run <c>npm ci --ignore-scripts</c> in this project's folder first.</summary>
public class XBeeApiTests
{
    private static readonly string Folder = typeof(XBeeApiTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(attribute => attribute.Key == "ProjectFolder").Value!;

    [SkippableTheory]
    [InlineData(ApiMode.Plain)]
    [InlineData(ApiMode.Escaped)]
    public async Task EachReadsTheOthersFrames(ApiMode mode)
    {
        List<byte[]> payloads = [];
        ParserFuzzTests.Awkward.Array[1, Protocol.LongestMessage].ForAll(300, payloads.Add);
        string[] hex = [.. payloads.Select(Convert.ToHexString)];
        byte[][] transmits = [.. payloads.Select(payload => Transmit(mode, payload))];
        int[] receiveTypes = [XBee.Receive16, XBee.Receive64, XBee.ReceivePacket];
        IEnumerable<byte> receives = receiveTypes.SelectMany(type => payloads.SelectMany(payload =>
            Frames.Write(mode, [(byte)type, .. new byte[XBee.PayloadOffset(type) - 1], .. payload])));
        string stream = Convert.ToHexString([.. transmits.SelectMany(frame => frame), .. receives]);

        Answer answer = await Ask(new { mode = (int)mode, stream, payloads = hex });

        Assert.Equal(
            [.. hex.Select(data => $"1 7e11 {data}"), .. receiveTypes.SelectMany(type => hex.Select(data => $"{type} - {data}"))],
            answer.Parsed);
        Assert.Equal(transmits.Select(Convert.ToHexString), answer.Built);
        byte[] built = Convert.FromHexString(string.Concat(answer.Built));
        Assert.Equal(
            hex.Select(data => "01007E1101" + data),
            Frames.Read(new FrameParser(mode, Protocol.LongestFrame), built, [17], 32));
    }

    private static byte[] Transmit(ApiMode mode, byte[] payload)
    {
        FrameWriter writer = new(mode, Protocol.LongestFrame);
        writer.BeginTransmit(0x7E11, payload, payload.Length);
        writer.Continue(Protocol.LongestFrame);
        return writer.Bytes[..writer.Length];
    }

    private static async Task<Answer> Ask(object question)
    {
        if (!Directory.Exists(Path.Combine(Folder, "node_modules", "xbee-api")))
        {
            throw Unavailable($"xbee-api is not installed. Run `npm ci --ignore-scripts` in {Folder}.");
        }

        using Process node = StartNode();
        await node.StandardInput.WriteAsync(JsonSerializer.Serialize(question));
        node.StandardInput.Close();
        string[] texts = await Task.WhenAll(node.StandardOutput.ReadToEndAsync(), node.StandardError.ReadToEndAsync());
        await node.WaitForExitAsync();
        Assert.True(node.ExitCode == 0, texts[1]);
        return JsonSerializer.Deserialize<Answer>(texts[0], JsonSerializerOptions.Web)!;
    }

    private static Process StartNode()
    {
        try
        {
            return Process.Start(new ProcessStartInfo("node", [Path.Combine(Folder, "xbee-peer.js")])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        }
        catch (Win32Exception)
        {
            throw Unavailable("node is not installed.");
        }
    }

    // A check that CI skipped would never run anywhere.
    private static Exception Unavailable(string cause) =>
        Environment.GetEnvironmentVariable("CI") == "true" ? new InvalidOperationException(cause) : new SkipException(cause);

    private sealed record Answer(string[] Parsed, string[] Built);
}
