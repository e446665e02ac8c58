using System.Text.Json;
using System.Text.RegularExpressions;
using Firmware.Core.Settings;

namespace Eas.Flash;

/// <summary>The calls of nanoff. It exits with 0 after some failures, so a step also needs nanoff's own word of success.</summary>
internal sealed partial class Nanoff(string program, string port)
{
    private const int AttemptsWhileBooting = 3;
    private const string NoAnswer =
        "Press the board's EN button and try again. A board without a runtime needs a flash without --skip-runtime or --settings-only.";

    private const string PortAdvice = "Check the port with nanoff --listports, and close whatever else has it open. "
        + "On Linux, join the group that owns the port, usually dialout.";

    /// <summary>Advice for the errors whose cause is the same in every step, or null.</summary>
    /// <remarks>The code is taken from the output, as Linux and macOS keep only the low byte of an exit code.</remarks>
    public static string? Explain(ToolResult result) => ErrorCode().Match(result.Output).Value switch
    {
        "E4005" or "E6000" or "E6002" => PortAdvice,
        "E9005" => "There is no such runtime. nanoff --listtargets --platform esp32 lists the versions.",
        "E9007" => "The runtime could not be downloaded. Check the internet connection.",
        _ when result.Output.Contains("is unknown.", StringComparison.Ordinal) => "Run: dotnet tool update -g nanoff",
        _ => null,
    };

    /// <summary>The list for --filedeployment. An entry without a source would delete its file.</summary>
    public static string FileList(string settingsFile) =>
        JsonSerializer.Serialize(
            new { Files = new[] { new { DestinationFilePath = UnitSettings.FilePath, SourceFilePath = settingsFile } } });

    /// <remarks>
    /// --nobackupconfig leaves the partition of I:\ alone, where nanoff would read, erase and rewrite it.
    /// Above minimal verbosity nanoff moves the console's cursor here, which throws on Windows when its output is captured.
    /// </remarks>
    public FlashStep InstallRuntime(string target, string? version, bool eraseAll) => new(
        eraseAll ? "Erase the board, with its calibration, and install the runtime" : "Install the runtime",
        Call(
        [
            "--update", "--target", target, .. version is null ? (string[])[] : ["--fwversion", version],
            eraseAll ? "--masserase" : "--nobackupconfig", "--verbosity", "minimal",
        ]),
        $"Hold the board's BOOT button while this step starts, or try another USB cable. {PortAdvice}")
    {
        Objection = output => output.Contains("No operation was performed", StringComparison.Ordinal)
            ? "nanoff did nothing. Run: dotnet tool update -g nanoff"
            : null,
    };

    /// <summary>With native code of another version the application installs well and never starts.</summary>
    public FlashStep CheckRuntime(Func<IEnumerable<ImageAssembly>> image) =>
        new("Check that the runtime suits the image", Call(["--nanodevice", "--devicedetails"]), NoAnswer)
        {
            Attempts = AttemptsWhileBooting,
            Objection = output =>
            {
                uint[] present = [.. NativeChecksum().Matches(output).Select(match => Convert.ToUInt32(match.Groups[1].Value, 16))];
                string[] unmatched =
                [
                    .. image().Where(assembly => assembly.NativeChecksum != 0 && !present.Contains(assembly.NativeChecksum))
                        .Select(assembly => $"{assembly.Name} (checksum 0x{assembly.NativeChecksum:X8})"),
                ];
                return present.Length == 0 ? $"The board did not list its native libraries. {NoAnswer}"
                    : unmatched.Length == 0 ? null
                    : $"The runtime has no native code for {string.Join(", ", unmatched)}, so the firmware would not start. "
                        + "Give --runtime-version with a runtime as old as the firmware's packages, or update the packages.";
            },
        };

    /// <remarks>--nanodevice asks the board for the address. With --target, nanoff would write into the runtime at 0x1B0000.</remarks>
    public FlashStep InstallApplication(string image) =>
        new("Install the application", Call(["--nanodevice", "--deploy", "--image", image]), NoAnswer)
        {
            Attempts = AttemptsWhileBooting,
            Objection = output => ApplicationDeployed().IsMatch(output) ? null : $"nanoff did not confirm the application. {NoAnswer}",
        };

    /// <remarks>A call of its own: with --nanodevice, nanoff ignores --filedeployment.</remarks>
    public FlashStep WriteSettings(string fileList) => new("Write the settings", Call(["--filedeployment", fileList]), NoAnswer)
    {
        Attempts = AttemptsWhileBooting,
        Objection = output => FileDeployed().IsMatch(output)
            ? null
            : "The settings were not stored. Press the board's EN button and try again with --settings-only.",
    };

    /// <summary>The firmware reads its settings at boot, and nanoff resets a chip after reading its details.</summary>
    public FlashStep Restart(string target) => new(
        "Restart the board",
        Call(["--target", target, "--devicedetails"]),
        "Everything is installed: press the board's EN button to start it.");

    [GeneratedRegex(@"(?<=^|Error )E\d{4}\b", RegexOptions.Multiline)]
    private static partial Regex ErrorCode();

    [GeneratedRegex("checksum 0x([0-9A-Fa-f]{1,8})")]
    private static partial Regex NativeChecksum();

    [GeneratedRegex(@"Deploying managed application\.\.\.\s*OK")]
    private static partial Regex ApplicationDeployed();

    [GeneratedRegex(@"Deploying file .*\.\.\.\s*OK")]
    private static partial Regex FileDeployed();

    private ToolCall Call(string[] arguments) => new(program, [.. arguments, "--serialport", port, "--suppressnanoffversioncheck"]);
}
