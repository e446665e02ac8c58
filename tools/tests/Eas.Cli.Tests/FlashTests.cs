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
    };

    public void Dispose() => bench.Dispose();

    [Fact]
    public void BuildsThenInstallsAndStoresOnlyTheSettings()
    {
        Assert.Null(bench.Flash(Request));

        Assert.Equal(["nuget", "msbuild"], bench.Calls.Take(2).Select(call => Path.GetFileName(call.Program)));
        Assert.Contains("-p:Configuration=Release", bench.Calls[1].Arguments);
        Assert.Contains(
            $"-p:NanoFrameworkProjectSystemPath={bench.PathOf(FlashBench.ProjectSystem("1.0.197"))}/", bench.Calls[1].Arguments);
        string[] expected =
        [
            "--update --target ESP32_REV0 --nobackupconfig --verbosity minimal",
            "--nanodevice --devicedetails",
            $"--nanodevice --deploy --image {bench.PathOf("lab/Firmware/bin/Release/Firmware.bin")}",
            $"--filedeployment {bench.PathOf("work/files.json")}",
            "--target ESP32_REV0 --devicedetails",
        ];
        Assert.Equal(
            expected.Select(line => $"{line} --serialport COM5 --suppressnanoffversioncheck"),
            bench.Calls.Skip(2).Select(call => string.Join(' ', call.Arguments)));
        Assert.Equal([@"I:\unit.bin"], bench.Stored.Keys);
        Assert.Equal(UnitCatalog.BuiltIn(2).ToSettings().Encode(), bench.Stored[UnitSettings.FilePath]);
        Assert.Contains("built-in unit-2.toml", bench.Output.ToString());
        Assert.False(Directory.Exists(bench.PathOf("work")));
    }

    [Fact]
    public void OptionsChooseTheSteps()
    {
        FlashRequest built = Request with { Image = bench.Write("my image.bin", FlashBench.Image) };
        Assert.Null(bench.Flash(Request with { SettingsOnly = true }));
        Assert.Null(bench.Flash(built with { SkipRuntime = true }));
        Assert.Equal(
            ["--filedeployment", "--target", "--nanodevice", "--nanodevice", "--filedeployment", "--target"],
            bench.Calls.Select(call => call.Arguments[0]));

        Assert.Null(bench.Flash(built with { EraseAll = true, RuntimeVersion = "1.16.0.5" }));
        Assert.Contains("--fwversion 1.16.0.5 --masserase", string.Join(' ', bench.Calls[6].Arguments));
    }

    [Fact]
    public void TheCheckoutsUnitWinsAndMustCarryItsNumber()
    {
        using var builtIn = new StreamReader(typeof(UnitCatalog).Assembly.GetManifestResourceStream("boards/unit-2.toml")!);
        byte[] edited = Encoding.UTF8.GetBytes(builtIn.ReadToEnd().Replace("rig = 1", "rig = 7", StringComparison.Ordinal));
        string file = bench.Write("lab/boards/unit-2.toml", edited);
        bench.Write("lab/boards/unit-4.toml", edited);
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
        File.Delete(bench.PathOf("lab/Firmware/Firmware.nfproj"));
        Assert.Contains("--image", Refusal(Request));
    }

    [Fact]
    public void NamesEveryMissingToolAndStillMakesADryRun()
    {
        Directory.Delete(bench.PathOf("bin"), recursive: true);
        Directory.Delete(bench.PathOf("home"), recursive: true);

        Assert.Matches("(?s)dotnet tool install -g nanoff.*nuget was.*msbuild was.*--install-extension", Refusal(Request));
        bench.Flash(Request, dryRun: true);
        Assert.Contains("\nnanoff --nanodevice --deploy --image ", bench.Output.ToString());
        Assert.Empty(bench.Calls);
    }

    [Fact]
    public void OnWindowsTakesTheVisualStudioThatHasTheExtension()
    {
        using var windows = new FlashBench { Windows = true };
        string vswhere = windows.Write("programs/Microsoft Visual Studio/Installer/vswhere.exe", []);
        string msbuild = windows.Write("vs, old/MSBuild/Current/Bin/amd64/MSBuild.exe", []);
        windows.Write("vs, old/MSBuild/nanoFramework/v1.0/NFProjectSystem.CSharp.targets", []);
        windows.Write("new/MSBuild/Current/Bin/amd64/MSBuild.exe", []);
        windows.Write("bin/nanoff.exe", []);
        windows.Write("bin/nuget.exe", []);
        windows.Fault = call => call.Program == vswhere ? new(0, $"{windows.PathOf("new")}\r\n{windows.PathOf("vs, old")}\r\n") : null;

        Assert.Null(windows.Flash(Request));
        Assert.Equal(msbuild, windows.Calls[2].Program);
        Assert.Contains(windows.Calls[2].Arguments, argument => argument.Contains("vs%2C old", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("-t:Rebuild", 1, "error CS1002", "Build the image", "--image")]
    [InlineData("-t:Rebuild", 0, "Build succeeded.", "Build the image", "wrote no new")]
    [InlineData("--update", 112, "E6000", "Install the runtime", "--listports")]
    [InlineData("--update", 47, "E9007", "Install the runtime", "internet")]
    [InlineData("--update", 40, "Option 'nobackupconfig' is unknown.", "Install the runtime", "tool update")]
    [InlineData("--update", 0, "No operation was performed with the options supplied.", "Install the runtime", "did nothing")]
    [InlineData("--nanodevice", 0, "mscorlib v100.5.0.19, checksum 0x445C7AF9", "Check that", "mscorlib (checksum 0x1549C856)")]
    [InlineData("--deploy", 0, "No operation was performed with the options supplied.", "Install the application", "not confirm")]
    [InlineData("--filedeployment", 0, "Deploying file a to b...\nError deploying content file", "Write the settings", "not stored")]
    [InlineData("--filedeployment", 0, "Deploying file a to b...\nException deploying content file", "Write the settings", "not stored")]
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
        bench.Fault = _ => bench.Calls.Count is not (3 or 4) ? new ToolResult(208, "Error E2000") : null;
        Assert.Null(bench.Flash(Request with { SettingsOnly = true }));
        Assert.Contains("EN button", bench.Flash(Request with { SettingsOnly = true }));
        Assert.Equal(7, bench.Calls.Count);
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
