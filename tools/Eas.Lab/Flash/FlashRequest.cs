namespace Eas.Flash;

/// <summary>The options of <c>eas flash</c>.</summary>
/// <param name="Port">The ESP32's own USB port.</param>
public sealed record FlashRequest(string Unit, string Port)
{
    public static Version DefaultRuntimeVersion => Flash.Runtime.Pinned;

    /// <summary>Null to build one.</summary>
    public string? Image { get; init; }

    /// <summary>Null for <see cref="DefaultRuntimeVersion"/>.</summary>
    public string? RuntimeVersion { get; init; }

    public bool SkipRuntime { get; init; }

    public bool SettingsOnly { get; init; }

    /// <summary>Erases the whole flash memory, and with it the calibration.</summary>
    public bool EraseAll { get; init; }

    internal bool InstallsRuntime => !SkipRuntime && !SettingsOnly;

    /// <summary>The runtime to install; null to keep the board's.</summary>
    internal Version? Runtime => !InstallsRuntime ? null : RuntimeVersion is null ? DefaultRuntimeVersion : Version.Parse(RuntimeVersion);

    /// <summary>Why the options make no sense, or null.</summary>
    internal string? Objection => this switch
    {
        _ when string.IsNullOrWhiteSpace(Port) || Port.StartsWith('-') =>
            $"\"{Port}\" is not a serial port. Give the ESP32's USB port, such as COM5 or /dev/ttyUSB0.",
        { SettingsOnly: true, Image: not null } => "--settings-only installs no image. Leave out it or --image.",
        { Image: "" } => "--image is empty. Give the path of Firmware.bin.",
        { InstallsRuntime: false } and ({ EraseAll: true } or { RuntimeVersion: not null }) =>
            "--erase-all and --runtime-version install the runtime. Leave out --skip-runtime and --settings-only.",
        { RuntimeVersion: { } text } when !Version.TryParse(text, out Version? version) || version is not { Major: 1, Revision: >= 0 } =>
            $"\"{text}\" is not a version 1 runtime, which has four numbers. nanoff --listtargets --platform esp32 lists them.",
        _ => null,
    };
}
