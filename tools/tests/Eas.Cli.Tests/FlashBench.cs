using System.Text;
using System.Text.Json;
using Eas.Flash;

namespace Eas.Cli.Tests;

/// <summary>A checkout, and a computer whose build tools and nanoff answer in the words of the real ones.</summary>
internal sealed class FlashBench : IDisposable
{
    private const uint MscorlibChecksum = 0x1549C856;

    private readonly Workspace folder = new();

    public FlashBench()
    {
        foreach (string file in (string[])["lab/Firmware/Firmware.nfproj", "bin/nanoff", "bin/nuget", "bin/msbuild"])
        {
            Write(file, []);
        }

        Write($"{ProjectSystem("1.0.99")}/NFProjectSystem.CSharp.targets", []);
        Write($"{ProjectSystem("1.0.197")}/NFProjectSystem.CSharp.targets", []);
    }

    public static byte[] Image => [.. Assembly("mscorlib", MscorlibChecksum), .. Assembly("Firmware", 0, "mscorlib")];

    public bool Windows { get; init; }

    public List<ToolCall> Calls { get; } = [];

    /// <summary>The board's files.</summary>
    public Dictionary<string, byte[]> Stored { get; } = [];

    /// <summary>Answers in a tool's place, or gives null.</summary>
    public Func<ToolCall, ToolResult?> Fault { get; set; } = _ => null;

    public StringWriter Output { get; } = new();

    public static string ProjectSystem(string version) =>
        $"home/.vscode/extensions/nanoframework.vscode-nanoframework-{version}/dist/utils/nanoFramework/v1.0";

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
            WorkingFolder = PathOf("lab/Firmware"),
            HomeFolder = PathOf("home"),
            ProgramFilesX86 = PathOf("programs"),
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
            [_, "-t:Rebuild", ..] => Write("lab/Firmware/bin/Release/Firmware.bin", Image),
            ["--nanodevice", "--devicedetails", ..] => $"Native Assemblies:\n  mscorlib v100.5.0.24, checksum 0x{MscorlibChecksum:X8}\n",
            ["--nanodevice", "--deploy", ..] => "Deploying managed application...OK\nRebooting...OK\n",
            ["--filedeployment", string list, ..] => Store(list),
            _ => "",
        });
    }

    private string Store(string list)
    {
        using var json = JsonDocument.Parse(File.ReadAllText(list));
        JsonElement file = json.RootElement.GetProperty("Files").EnumerateArray().Single();
        string source = file.GetProperty("SourceFilePath").GetString()!;
        string destination = file.GetProperty("DestinationFilePath").GetString()!;
        Stored[destination] = File.ReadAllBytes(source);
        return $"Deploying file {source} to {destination}...OK\n";
    }
}
