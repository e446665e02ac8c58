namespace Eas.Flash;

/// <summary>The nanoFramework runtime that a unit gets. docs/developer/flashing.md gives the sources of these facts.</summary>
internal static class Runtime
{
    /// <summary>The file from which the runtime reads its Wi-Fi settings at boot.</summary>
    public const string WifiFile = @"I:\con_WN1_0.sys";

    public static Version Pinned { get; } = new(1, 17, 0, 339);

    /// <summary>The pinned runtime's native checksums, for the libraries that the firmware uses.</summary>
    private static readonly Dictionary<string, uint> Checksums = new()
    {
        ["mscorlib"] = 0x1549C856,
        ["nanoFramework.Hardware.Esp32"] = 0x6A20A689,
        ["nanoFramework.Runtime.Events"] = 0x0EAB00C9,
        ["nanoFramework.Runtime.Native"] = 0x0EAE898B,
        ["nanoFramework.System.Text"] = 0x8E6EB73D,
        ["System.Device.Adc"] = 0xE5B80F0B,
        ["System.Device.Gpio"] = 0x097E7BC5,
        ["System.Device.I2c"] = 0xFA806D33,
        ["System.Device.Pwm"] = 0xABF532C3,
        ["System.IO.FileSystem"] = 0x1777E2FE,
        ["System.IO.Ports"] = 0xB798CE30,
    };

    /// <summary>The runtime's HAL_Configuration_Wireless80211, with no network and the option Disable.</summary>
    public static byte[] WifiOff()
    {
        const int Id = 4, AuthenticationEncryptionAndRadio = 3, Name = 32, Password = 64;
        const byte Disable = 1;
        return [.. "WN1\0"u8, .. new byte[Id + AuthenticationEncryptionAndRadio + Name + Password], Disable];
    }

    /// <summary>Why the pinned runtime would not start the image, or null. Other libraries are left to the check on the board.</summary>
    public static string? Objection(IEnumerable<ImageAssembly> image) => Lacks(
        $"Runtime {Pinned}",
        image.Where(assembly => Checksums.TryGetValue(assembly.Name, out uint checksum) && checksum != assembly.NativeChecksum),
        "Use the image that came with this version of eas, or give --runtime-version with a runtime that suits the image.");

    /// <summary>With native code of another version the application installs well and never starts. Null if nothing is lacking.</summary>
    public static string? Lacks(string runtime, IEnumerable<ImageAssembly> unmatched, string cure) =>
        string.Join(", ", unmatched.Select(assembly => $"{assembly.Name} (checksum 0x{assembly.NativeChecksum:X8})")) is [_, ..] names
            ? $"{runtime} has no native code for {names}, so the firmware would not start. {cure}"
            : null;
}
