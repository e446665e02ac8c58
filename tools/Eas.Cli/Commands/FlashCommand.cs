using System.CommandLine;
using Eas.Flash;

namespace Eas.Cli.Commands;

internal static class FlashCommand
{
    public static Command Create(Terminal terminal)
    {
        var unit = new Argument<string>("unit") { Description = "A number or name from boards/, or the path of a unit's TOML file." };
        var port = new Option<string>("--port")
        {
            Description = "The ESP32's own USB port, such as COM5 or /dev/ttyUSB0.",
            Required = true,
        };
        var image = new Option<string>("--image") { Description = "A built Firmware.bin. Without it, the checkout is built." };
        var version = new Option<string>("--runtime-version")
        {
            Description = $"The runtime to install. Default: {FlashRequest.DefaultRuntimeVersion}.",
        };
        var skipRuntime = new Option<bool>("--skip-runtime") { Description = "Keep the runtime that the board has." };
        var settingsOnly = new Option<bool>("--settings-only") { Description = "Write only the unit's settings." };
        var eraseAll = new Option<bool>("--erase-all") { Description = "Erase the whole board first. Its calibration is lost." };
        var dryRun = new Option<bool>("--dry-run") { Description = "Print the commands and run none. Needs no tool and no board." };
        var command = new Command(
            "flash",
            "Installs the runtime, firmware and settings on a unit, and keeps its calibration. Switch the amplifier off first.\n"
            + "Example: eas flash 1 --port COM5")
        {
            unit, port, image, version, skipRuntime, settingsOnly, eraseAll, dryRun,
        };
        command.SetAction(parsed => Flash(
            terminal,
            parsed.GetValue(dryRun),
            new(parsed.GetRequiredValue(unit), parsed.GetRequiredValue(port))
            {
                Image = parsed.GetValue(image),
                RuntimeVersion = parsed.GetValue(version),
                SkipRuntime = parsed.GetValue(skipRuntime),
                SettingsOnly = parsed.GetValue(settingsOnly),
                EraseAll = parsed.GetValue(eraseAll),
            }));
        return command;
    }

    private static int Flash(Terminal terminal, bool dryRun, FlashRequest request)
    {
        var computer = Computer.This(terminal.Stop);
        var plan = FlashPlan.Make(request, computer, Path.Combine(Path.GetTempPath(), $"eas-flash-{Path.GetRandomFileName()}"));
        var flasher = new Flasher(computer, terminal.Out);
        if (dryRun)
        {
            flasher.Print(plan);
            return ExitCode.Success;
        }

        if (flasher.Run(plan) is { } failure)
        {
            terminal.Error.WriteLine($"eas: {failure}");
            return ExitCode.RunFailed;
        }

        terminal.Out.WriteLine($"Unit {plan.Source.Unit.Number} is flashed. Check it over the radio with eas status.");
        return ExitCode.Success;
    }
}
