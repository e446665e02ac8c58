using System.CommandLine;
using Eas.Files;
using Eas.Ground;
using Firmware.Core.Radio;

namespace Eas.Cli.Commands;

internal static class DecodeCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("file") { Description = "A raw capture of an XBee's serial output." };
        var api = new Option<string>("--api") { Description = "The radio's AP setting.", HelpName = "1|2", DefaultValueFactory = _ => "2" };
        var hex = new Option<bool>("--hex") { Description = "Print each frame's type and data as hex, and nothing else." };
        var command = new Command(
            "decode", "Reads a capture through the firmware's own frame parser.\nExample: eas decode --api 2 capture.bin")
        {
            file,
            api,
            hex,
        };
        command.SetAction(parsed => terminal.UntilStopped(
            () => Run(parsed.GetRequiredValue(file), Mode(parsed.GetRequiredValue(api)), parsed.GetValue(hex), terminal)));
        return command;
    }

    public static ApiMode Mode(string text) => text switch
    {
        "1" => ApiMode.Plain,
        "2" => ApiMode.Escaped,
        _ => throw new InputException($"--api: must be 1 or 2, not \"{text}\"."),
    };

    private static int Run(string path, ApiMode mode, bool hex, Terminal terminal)
    {
        using FileStream stream = File.Exists(path) ? File.OpenRead(path) : throw new InputException($"{path}: there is no such file.");
        var capture = new Capture(mode);
        long frames = 0;
        foreach (byte[] frame in capture.Frames(stream))
        {
            terminal.Stop.ThrowIfCancellationRequested();
            frames++;
            terminal.Out.WriteLine(hex ? Convert.ToHexString(frame) : FrameText.Describe(frame));
        }

        FrameParser parser = capture.Parser;
        terminal.Error.WriteLine($"{frames} frames. Discarded: {parser.DiscardedBytes} bytes, {parser.BadChecksums} bad checksums, "
            + $"{parser.BadLengths} bad lengths, {parser.TruncatedFrames} unfinished frames.");
        return ExitCode.Success;
    }
}
