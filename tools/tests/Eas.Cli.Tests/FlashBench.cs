using System.Text;
using System.Text.Json;
using Eas.Flash;

namespace Eas.Cli.Tests;

/// <summary>A checkout, and a computer whose build tools and nanoff answer in the words of the real ones.</summary>
internal sealed class FlashBench : IDisposable
{
    public const string ImageProject = "my lab/tools/Eas.DeviceBuild/Mscorlib/Image/Eas.Mscorlib.Image.csproj";
    public const string Chip = "Connected to:\r\nESP32 (ESP32-D0WD-V3 (revision v3.1))\r\nFlash size 4MB\r\nCrystal 40MHz\r\n";

    private const uint MscorlibChecksum = 0x1549C856;

    private readonly Workspace folder = new();

    public FlashBench(bool windows = false)
    {
        Windows = windows;
        string program = windows ? ".exe" : "";
        foreach (string file in (string[])["my lab/Firmware/Firmware.nfproj", ImageProject, $"bin/nanoff{program}", $"bin/dotnet{program}"])
        {
            Write(file, []);
        }
    }

    public static byte[] Image => [.. Assembly("mscorlib", MscorlibChecksum), .. Assembly("Firmware", 0, "mscorlib")];

    public bool Windows { get; }

    public string NanoffVersion { get; set; } = "2.5.162";

    /// <summary>The board's runtime.</summary>
    public string Runtime { get; set; } = "1.17.0.339";

    public List<ToolCall> Calls { get; } = [];

    /// <summary>The board's files.</summary>
    public Dictionary<string, byte[]> Stored { get; } = [];

    /// <summary>Answers in a tool's place, or gives null.</summary>
    public Func<ToolCall, ToolResult?> Fault { get; set; } = _ => null;

    public StringWriter Output { get; } = new();

    /// <summary>An assembly with a header, at most one reference, and a string table.</summary>
    public static byte[] Assembly(string name, uint nativeChecksum = 0, string? reference = null)
    {
        byte[] references = reference is null ? [] : [(byte)(name.Length + 1), .. new byte[11]];
        byte[] bytes = [.. "NFMRK1"u8, .. new byte[118], .. references, .. Encoding.UTF8.GetBytes($"{name}\0{reference}\0")];
        void Put(int at, long value) => BitConverter.GetBytes((uint)value).CopyTo(bytes, at);
        for (int table = 0; table < 16; table++)
        {
            Put(40 + (4 * table), table == 0 ? 124 : table <= 11 ? 124 + references.Length : bytes.Length);
        }

        Put(20, nativeChecksum);
        Put(12, ImageAssembly.Crc(bytes.AsSpan(124)));
        Put(8, ImageAssembly.Crc(bytes.AsSpan(0, 124)));
        return [.. bytes, .. new byte[-bytes.Length & 3]];
    }

    public string PathOf(string name) => Path.GetFullPath(folder.PathOf(name));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public string? Flash(FlashRequest request, bool dryRun = false)
    {
        var computer = new Computer
        {
            Windows = Windows,
            WorkingFolder = PathOf("my lab/Firmware"),
            HomeFolder = "",
            ProgramFilesX86 = "",
            ProgramFolders = [PathOf("bin")],
            Run = Answer,
            BootTime = TimeSpan.Zero,
        };
        var plan = FlashPlan.Make(request, computer, PathOf("work"));
        var flasher = new Flasher(computer, Output);
        if (!dryRun)
        {
            return flasher.Run(plan);
        }

        flasher.Print(plan);
        return null;
    }

    public void Dispose()
    {
        Output.Dispose();
        folder.Dispose();
    }

    private ToolResult Answer(ToolCall call)
    {
        Calls.Add(call);
        return Fault(call) ?? new ToolResult(0, call.Arguments.ToArray() switch
        {
            ["--version"] => $"nanoff {NanoffVersion}+baccab8\n",
            ["--target", ..] => Chip,
            ["--update", "--target", _, "--fwversion", string version, ..] => Install(version),
            ["build", ..] => Write("my lab/Firmware/bin/Release/Firmware.bin", Image),
            ["--nanodevice", "--devicedetails", ..] =>
                $"  CLR Version: {Runtime}\nNative Assemblies:\n  mscorlib v100.5.0.24, checksum 0x{MscorlibChecksum:X8}\n",
            ["--nanodevice", "--deploy", ..] => "Deploying managed application...OK\nRebooting...OK\n",
            ["--filedeployment", string list, ..] => Store(list),
            _ => "",
        });
    }

    private string Install(string version)
    {
        Runtime = version;
        return "";
    }

    private string Store(string list)
    {
        using var json = JsonDocument.Parse(File.ReadAllText(list));
        string output = "";
        foreach (JsonElement file in json.RootElement.GetProperty("Files").EnumerateArray())
        {
            string source = file.GetProperty("SourceFilePath").GetString()!;
            string destination = file.GetProperty("DestinationFilePath").GetString()!;
            Stored[destination] = File.ReadAllBytes(source);
            output += $"Deploying file {source} to {destination}...OK\n";
        }

        return output;
    }
}
