using System.Text;
using Eas.Boards;
using Eas.Files;
using Eas.Flash;
using Firmware.Core.Settings;

namespace Eas.Cli.Tests;

public sealed class FlashTests : IDisposable
{
    private static readonly FlashRequest Request = new("2", "COM5");

    private readonly FlashBench bench = new();

    public static TheoryData<byte[], string> BadImages => new()
    {
        { [], "is empty" },
        { [0xE9, 6, 2, 0x20], "not a nanoFramework deployment image" },
        { "PK\u0003\u0004"u8.ToArray(), "zip file" },
        { "NFMRK2\0\0"u8.ToArray(), "version 2" },
        { FlashBench.Image[..^8], "cut short or damaged" },
        { [.. FlashBench.Image[..^8], .. new byte[8]], "cut short or damaged" },
        { FlashBench.Assembly("Firmware.Core"), "it holds Firmware.Core" },
        { [.. FlashBench.Image, .. FlashBench.Assembly("NFUnitTest")], "not the Firmware application" },
        { FlashBench.Assembly("Firmware", 0, "mscorlib"), "lacks libraries that it needs: mscorlib" },
        {
            [.. FlashBench.Image, .. FlashBench.Assembly("System.Device.Pwm", 7)],
            "Runtime 1.17.0.339 has no native code for System.Device.Pwm (checksum 0x00000007)"
        },
    };

    public void Dispose() => bench.Dispose();

    [Fact]
    public void BuildsThenInstallsAndStoresOnlyTheSettings()
    {
        Assert.Null(bench.Flash(Request));

        Assert.Equal(["--version"], bench.Calls[0].Arguments);
        Assert.Equal(bench.PathOf("bin/dotnet"), bench.Calls[1].Program);
        Assert.Equal(["build", bench.PathOf(FlashBench.ImageProject), "--configuration", "Release"], bench.Calls[1].Arguments.Take(4));
        string[] expected =
        [
            "--target ESP32_REV0 --devicedetails",
            "--update --target ESP32_REV0 --fwversion 1.17.0.339 --nobackupconfig --verbosity minimal",
            "--nanodevice --devicedetails",
            $"--nanodevice --deploy --image {bench.PathOf("my lab/Firmware/bin/Release/Firmware.bin")}",
            $"--filedeployment {bench.PathOf("work/files.json")}",
            "--target ESP32_REV0 --devicedetails",
        ];
        Assert.Equal(
            expected.Select(line => $"{line} --serialport COM5 --suppressnanoffversioncheck"),
            bench.Calls.Skip(2).Select(call => string.Join(' ', call.Arguments)));
        Assert.Equal([@"I:\unit.bin", @"I:\con_WN1_0.sys"], bench.Stored.Keys);
        Assert.Equal(UnitCatalog.BuiltIn(2).ToSettings().Encode(), bench.Stored[UnitSettings.FilePath]);
        Assert.Contains("built-in unit-2.toml", bench.Output.ToString());
        Assert.False(Directory.Exists(bench.PathOf("work")));
    }

    // The size and the place of Options in the runtime's packed HAL_Configuration_Wireless80211.
    [Fact]
    public void SwitchesWifiOff()
    {
        byte[] expected = new byte[108];
        "WN1"u8.CopyTo(expected);
        expected[107] = 1;

        Assert.Null(bench.Flash(Request with { SettingsOnly = true }));
        Assert.Equal(expected, bench.Stored[@"I:\con_WN1_0.sys"]);
    }

    [Fact]
    public void OptionsChooseTheSteps()
    {
        FlashRequest built = Request with { Image = bench.Write("my image.bin", FlashBench.Image) };
        Assert.Null(bench.Flash(Request with { SettingsOnly = true }));
        Assert.Null(bench.Flash(built with { SkipRuntime = true }));
        Assert.Equal(
            ["--version", "--filedeployment", "--target", "--version", "--nanodevice", "--nanodevice", "--filedeployment", "--target"],
            bench.Calls.Select(call => call.Arguments[0]));

        Assert.Null(bench.Flash(built with { EraseAll = true, RuntimeVersion = "1.17.0.400" }));
        Assert.Contains("--fwversion 1.17.0.400 --masserase", string.Join(' ', bench.Calls[10].Arguments));
    }

    [Fact]
    public void TheCheckoutsUnitWinsAndMustCarryItsNumber()
    {
        using var builtIn = new StreamReader(typeof(UnitCatalog).Assembly.GetManifestResourceStream("boards/unit-2.toml")!);
        byte[] edited = Encoding.UTF8.GetBytes(builtIn.ReadToEnd().Replace("rig = 1", "rig = 7", StringComparison.Ordinal));
        string file = bench.Write("my lab/boards/unit-2.toml", edited);
        bench.Write("my lab/boards/unit-4.toml", edited);
        foreach (string unit in (string[])["2", "Unit-2", "../boards/unit-2.toml"])
        {
            Assert.Null(bench.Flash(Request with { Unit = unit, SettingsOnly = true }));
            Assert.Equal(7, UnitSettings.Decode(bench.Stored[UnitSettings.FilePath])!.Rig);
        }

        Assert.Contains(file, bench.Output.ToString());
        Assert.Contains("says unit = 2", Refusal(Request with { Unit = "4" }));
    }

    [Theory]
    [MemberData(nameof(BadImages))]
    public void RefusesAnImageBeforeTouchingTheBoard(byte[] image, string cause)
    {
        Assert.Contains(cause, Refusal(Request with { Image = bench.Write("image.bin", image) }));
        Assert.Empty(bench.Calls);
    }

    // The published check value of CRC-32/CKSUM, which differs only by a last inversion.
    [Fact]
    public void TheImagesCrcIsTheStandardOne() => Assert.Equal(0x765E7680u, ~ImageAssembly.Crc("123456789"u8));

    [Fact]
    public void RefusesOptionsThatMakeNoSense()
    {
        Assert.Contains("not a serial port", Refusal(Request with { Port = "--masserase" }));
        Assert.Contains("installs no image", Refusal(Request with { SettingsOnly = true, Image = "a.bin" }));
        Assert.Contains("Leave out --skip-runtime", Refusal(Request with { SkipRuntime = true, EraseAll = true }));
        Assert.Contains("not a version 1 runtime", Refusal(Request with { RuntimeVersion = "2.0.0.1" }));
        File.Delete(bench.PathOf(FlashBench.ImageProject));
        Assert.Contains("Update the checkout", Refusal(Request));
        File.Delete(bench.PathOf("my lab/Firmware/Firmware.nfproj"));
        Assert.Contains("--image", Refusal(Request));
    }

    [Fact]
    public void NamesEveryMissingToolAndStillMakesADryRun()
    {
        Directory.Delete(bench.PathOf("bin"), recursive: true);

        Assert.Matches("(?s)dotnet tool install -g nanoff --version 2.5.162.*dotnet was not found", Refusal(Request));
        bench.Flash(Request, dryRun: true);
        Assert.Contains("\nnanoff --nanodevice --deploy --image ", bench.Output.ToString());
        Assert.Empty(bench.Calls);
    }

    [Fact]
    public void OnWindowsNeedsTheSameTwoTools()
    {
        using var windows = new FlashBench(windows: true);

        Assert.Null(windows.Flash(Request));
        Assert.Equal(["nanoff.exe", "dotnet.exe"], windows.Calls.Select(call => Path.GetFileName(call.Program)).Distinct());
    }

    [Theory]
    [InlineData("2.5.156", null, "2.5.162")]
    [InlineData("2.5.90", null, "2.5.162")]
    [InlineData("3.0.0-preview.1", null, "2.5.162")]
    [InlineData("", null, "2.5.162")]
    [InlineData("2.5.157", null, "2.5.162")]
    [InlineData("2.5.158", "1.16.0.677", "2.5.157")]
    public void RefusesANanoffThatCannotFinish(string nanoff, string? runtime, string cure)
    {
        bench.NanoffVersion = nanoff;

        Assert.Contains($"dotnet tool install -g nanoff --version {cure} ", bench.Flash(Request with { RuntimeVersion = runtime }));
        Assert.Single(bench.Calls);
    }

    [Theory]
    [InlineData("2.5.157", "1.16.0.677")]
    [InlineData("2.5.158", null)]
    [InlineData("2.10.0", null)]
    public void AcceptsANanoffThatSuitsTheRuntime(string nanoff, string? runtime)
    {
        bench.NanoffVersion = nanoff;
        Assert.Null(bench.Flash(Request with { RuntimeVersion = runtime }));
    }

    [Fact]
    public void LeavesTheFirmwareOnARuntimeThatNanoffCannotWriteTo()
    {
        bench.Runtime = "1.16.0.677";

        Assert.Contains("cannot store the settings on runtime 1.16.0.677", bench.Flash(Request with { SkipRuntime = true }));
        Assert.DoesNotContain(bench.Calls, call => call.Arguments.Contains("--deploy"));
    }

    [Theory]
    [InlineData("ESP32 (ESP32-D0WD-V3", "ESP32-S3 (ESP32-S3", "is an ESP32-S3")]
    [InlineData("4MB", "2MB", "has 2 MB")]
    [InlineData("40MHz", "26MHz", "26 MHz crystal")]
    [InlineData("v3.1", "v1.0", "is revision 1")]
    public void RefusesAnotherChipBeforeWritingToIt(string usual, string found, string cause)
    {
        foreach (string name in (string[])["unit-2.toml", "esp32-devkit.toml"])
        {
            using var builtIn = new StreamReader(typeof(UnitCatalog).Assembly.GetManifestResourceStream($"boards/{name}")!);
            bench.Write($"my lab/boards/{name}", Encoding.UTF8.GetBytes(builtIn.ReadToEnd().Replace("REV0", "REV3")));
        }

        bench.Fault = call => call.Arguments[0] == "--target" ? new ToolResult(0, FlashBench.Chip.Replace(usual, found)) : null;

        Assert.Contains(cause, bench.Flash(Request));
        Assert.DoesNotContain(bench.Calls, call => call.Arguments.Contains("--update"));
    }

    [Theory]
    [InlineData("--update", "", "the board has runtime 1.12.4.289, not 1.17.0.339")]
    [InlineData("--update", "No operation was performed with the options supplied.", "did nothing")]
    [InlineData("--nanodevice", "", "did not list")]
    [InlineData("--deploy", "No operation was performed with the options supplied.", "not confirm")]
    [InlineData("--filedeployment", "Deploying file a to b...\nException deploying content file", "not stored")]
    [InlineData("--filedeployment", "Deploying file a to b...OK\nDeploying file c to d...\nError deploying content file", "not stored")]
    public void AfterAnEmptySuccessAdvisesOnNanoff(string argument, string output, string finding)
    {
        bench.Runtime = "1.12.4.289";
        bench.Fault = call => call.Arguments.Contains(argument) ? new ToolResult(0, output) : null;

        string advice = bench.Flash(Request)!.Split('\n')[^1];

        Assert.Contains(finding, advice);
        Assert.Contains("dotnet tool install -g nanoff --version 2.5.162", advice);
        Assert.DoesNotMatch("--skip-runtime|--settings-only", advice);
    }

    [Theory]
    [InlineData("build", 1, "error CS1002", "Build the image", "--image")]
    [InlineData("build", 0, "Build succeeded.", "Build the image", "wrote no new")]
    [InlineData("--update", 112, "E6000", "Install the runtime", "--listports")]
    [InlineData("--version", 150, "You must install or update .NET", "Check nanoff", "--allow-roll-forward")]
    [InlineData("--update", 45, "E9005", "Install the runtime", "--runtime-version")]
    [InlineData("--update", 47, "E9007", "Install the runtime", "internet")]
    [InlineData("--update", 40, "Option 'nobackupconfig' is unknown.", "Install the runtime", "tool install")]
    [InlineData("--nanodevice", 0, "mscorlib v100.5.0.19, checksum 0x445C7AF9", "Check that", "mscorlib (checksum 0x1549C856)")]
    public void StopsAtAFailingStepAndSaysWhatToDo(string argument, int code, string output, string step, string advice)
    {
        bench.Fault = call => call.Arguments.Contains(argument) ? new ToolResult(code, output) : null;

        string? failure = bench.Flash(Request);

        Assert.StartsWith($"\"{step}", failure);
        Assert.Contains($"| {output.Split('\n')[^1]}", failure);
        Assert.Contains(advice, failure);
        Assert.Contains(argument, bench.Calls[^1].Arguments);
    }

    [Fact]
    public void WaitsForABoardThatIsStartingButNotForEver()
    {
        bench.Fault = _ => bench.Calls.Count is not (1 or 4 or 5 or 6) ? new ToolResult(208, "Error E2000") : null;
        Assert.Null(bench.Flash(Request with { SettingsOnly = true }));
        Assert.Contains("leave out --settings-only", bench.Flash(Request with { SettingsOnly = true }));
        Assert.Equal(9, bench.Calls.Count);
    }

    [Theory]
    [InlineData(false, @"'my tool' --image 'it'\''s $HOME' '' -p:A=1.0")]
    [InlineData(true, "& 'my tool' --image 'it''s $HOME' '' '-p:A=1.0'")]
    public void QuotesForTheUsersShell(bool windows, string line) =>
        Assert.Equal(line, new ToolCall("my tool", ["--image", "it's $HOME", "", "-p:A=1.0"]).ToShellLine(windows));

    [Fact]
    public void ARealProcessGetsItsArgumentsWhole()
    {
        const string Word = "it's \"$HOME\"; & %PATH%";
        ToolResult result = ToolProcess.Run(new ToolCall("dotnet", [typeof(EasTool).Assembly.Location, Word]), CancellationToken.None);

        Assert.Equal(ExitCode.BadInput, result.ExitCode);
        Assert.Contains($"\"{Word}\" is not understood", result.Output);
        Assert.Contains("could not be started", ToolProcess.Run(new ToolCall(bench.PathOf("absent"), []), CancellationToken.None).Output);
    }

    private string Refusal(FlashRequest request) => Assert.Throws<InputException>(() => bench.Flash(request)).Message;
}
