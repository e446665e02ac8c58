using System.Text.Json;
using System.Text.RegularExpressions;

namespace Eas.Flash;

/// <summary>The calls of nanoff for one flash. It exits with 0 after some failures, so a step also needs its word of success.</summary>
internal sealed partial class Nanoff(string program, FlashRequest request, string target)
{
    private const int AttemptsWhileBooting = 3;
    private const string Untouched = "Nothing was written to the board.";
    private const string PortAdvice = "Check the port with nanoff --listports, and close whatever else has it open. "
        + "On Linux, join the group that owns the port, usually dialout.";

    private const string NoBootloader = $"Hold the board's BOOT button while this step starts, or try another USB cable. {PortAdvice}";

    /// <summary>Known once the first step has run.</summary>
    private Version? version;

    /// <summary>The option that kept the board's runtime, or null.</summary>
    private string? KeepsRuntime => request.SettingsOnly ? "--settings-only" : request.SkipRuntime ? "--skip-runtime" : null;

    private string NoAnswer => "Press the board's EN button and try again."
        + (KeepsRuntime is { } option ? $" If the board has no runtime yet, leave out {option}." : "");

    /// <summary>Advice for the errors whose cause is the same in every step, or null.</summary>
    /// <remarks>The code is taken from the output, as Linux and macOS keep only the low byte of an exit code.</remarks>
    public static string? Explain(ToolResult result) => ErrorCode().Match(result.Output).Value switch
    {
        "E4005" or "E6000" or "E6002" => PortAdvice,
        "E9005" => $"That runtime is not published for this board. {Untouched} List the recent ones with "
            + "nanoff --listtargets --platform esp32, and give one that starts with 1 as --runtime-version.",
        "E9007" => $"The runtime could not be downloaded. {Untouched} Check the internet connection.",
        _ when result.Output.Contains("is unknown.", StringComparison.Ordinal) => $"nanoff lacks an option. {NanoffVersion.Cure}",
        _ => null,
    };

    /// <summary>The list for --filedeployment. An entry without a source would delete its file.</summary>
    public static string FileList(IEnumerable<BoardFile> files) => JsonSerializer.Serialize(
        new { Files = files.Select(file => new { DestinationFilePath = file.OnBoard, SourceFilePath = file.OnComputer }) });

    public FlashStep CheckVersion() => new(
        "Check nanoff's version",
        new ToolCall(program, ["--version"]),
        $"nanoff is too old, or does not start. Remove it with: dotnet tool uninstall -g nanoff{Environment.NewLine}{NanoffVersion.Cure}")
    {
        Objection = output =>
        {
            version = NanoffVersion.Read(output);
            return NanoffVersion.Objection(version, request.Runtime);
        },
    };

    public FlashStep CheckChip() => new("Check the chip", ChipDetails(), NoBootloader)
    {
        Objection = output => Chip.Objection(output, target) is { } objection ? $"{objection} {Untouched}" : null,
    };

    /// <remarks>
    /// --nobackupconfig leaves the partition of I:\ alone, where nanoff would read, erase and rewrite it.
    /// Above minimal verbosity nanoff moves the console's cursor here, which throws on Windows when its output is captured.
    /// It then says nothing of success, so the next step asks the board for its runtime's version.
    /// </remarks>
    public FlashStep InstallRuntime(Version runtime) => new(
        request.EraseAll ? "Erase the board, with its calibration, and install the runtime" : "Install the runtime",
        Call(
        [
            "--update", "--target", target, "--fwversion", $"{runtime}",
            request.EraseAll ? "--masserase" : "--nobackupconfig", "--verbosity", "minimal",
        ]),
        NoBootloader)
    {
        Objection = output => output.Contains("No operation was performed", StringComparison.Ordinal) ? Idle("it did nothing") : null,
    };

    public FlashStep CheckRuntime(Func<IEnumerable<ImageAssembly>> image) =>
        new("Check that the runtime suits the image", Call(["--nanodevice", "--devicedetails"]), NoAnswer)
        {
            Attempts = AttemptsWhileBooting,
            Objection = output => RuntimeObjection(output, image()),
        };

    /// <remarks>--nanodevice asks the board for the address. With --target, nanoff would write into the runtime at 0x1B0000.</remarks>
    public FlashStep InstallApplication(string image) =>
        new("Install the application", Call(["--nanodevice", "--deploy", "--image", image]), NoAnswer)
        {
            Attempts = AttemptsWhileBooting,
            Objection = output => ApplicationDeployed().IsMatch(output) ? null : Idle("it did not confirm the application"),
        };

    /// <remarks>A call of its own: with --nanodevice, nanoff ignores --filedeployment.</remarks>
    public FlashStep WriteSettings(string fileList, int files) => new("Write the settings", Call(["--filedeployment", fileList]), NoAnswer)
    {
        Attempts = AttemptsWhileBooting,
        Objection = output => FileDeployed().Count(output) >= files ? null : Idle(
            "the settings were not stored",
            KeepsRuntime is { } option ? $"The board's runtime may be too old for this nanoff: leave out {option}. " : ""),
    };

    /// <summary>The firmware reads its settings at boot, and nanoff resets a chip after reading its details.</summary>
    public FlashStep Restart() =>
        new("Restart the board", ChipDetails(), "Everything is installed: press the board's EN button to start it.");

    private static string Idle(string finding, string otherCause = "") =>
        $"nanoff reported success, but {finding}. {otherCause}Check that nanoff is the version that eas expects. {NanoffVersion.Cure}";

    [GeneratedRegex(@"(?<=^|Error )E\d{4}\b", RegexOptions.Multiline)]
    private static partial Regex ErrorCode();

    [GeneratedRegex(@"(?<=CLR Version: )[\d.]+")]
    private static partial Regex RuntimeVersion();

    [GeneratedRegex("checksum 0x([0-9A-Fa-f]{1,8})")]
    private static partial Regex NativeChecksum();

    [GeneratedRegex(@"Deploying managed application\.\.\.\s*OK")]
    private static partial Regex ApplicationDeployed();

    [GeneratedRegex(@"Deploying file .*\.\.\.\s*OK")]
    private static partial Regex FileDeployed();

    private string? RuntimeObjection(string details, IEnumerable<ImageAssembly> image)
    {
        uint[] present = [.. NativeChecksum().Matches(details).Select(match => Convert.ToUInt32(match.Groups[1].Value, 16))];
        if (present.Length == 0)
        {
            return Idle("it did not list the board's native libraries");
        }

        if (Version.TryParse(RuntimeVersion().Match(details).Value, out Version? found) && request.Runtime is { } wanted && found != wanted)
        {
            return Idle($"the board has runtime {found}, not {wanted}");
        }

        string cure = KeepsRuntime is { } option ? $"Leave out {option}."
            : request.RuntimeVersion is not null ? "Leave out --runtime-version, or give another."
            : "Give --runtime-version with a runtime as old as the firmware's packages, or update the packages.";
        return Runtime.Lacks(
            "The board's runtime",
            image.Where(assembly => assembly.NativeChecksum != 0 && !present.Contains(assembly.NativeChecksum)),
            cure) ?? NanoffVersion.Objection(version, found);
    }

    private ToolCall ChipDetails() => Call(["--target", target, "--devicedetails"]);

    private ToolCall Call(string[] arguments) => new(program, [.. arguments, "--serialport", request.Port, "--suppressnanoffversioncheck"]);
}
