using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Eas.Files;
using Eas.Reports;

namespace Eas.Ground;

/// <summary>A rig's AES key. It lives in a file of its own, and leaves this class only for the radio.</summary>
public sealed partial class RadioKey
{
    private const int Digits = 32;
    private const int LongestFile = 1024;

    private RadioKey(string hex) => Hex = hex;

    internal string Hex { get; }

    /// <summary>Makes a random key in a new file. Outside Windows only its owner may read that.</summary>
    /// <exception cref="InputException">The file is there already.</exception>
    public static RadioKey Create(string path)
    {
        RequireName(path);
        if (Path.Exists(path))
        {
            throw new InputException($"--new-key: {path} is there already, and is kept. Leave --new-key out to use it.");
        }

        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        var key = new RadioKey(RandomNumberGenerator.GetHexString(Digits));
        OutputFile.Create(path, draft =>
        {
            using var file = new StreamWriter(draft, options);
            file.WriteLine(key.Hex);
        });
        return key;
    }

    /// <exception cref="InputException">The file is missing or holds no key. The message quotes none of it.</exception>
    public static RadioKey Load(string path)
    {
        RequireName(path);
        if (!File.Exists(path))
        {
            throw new InputException($"--key-file {path}: there is no such file. For a rig's first radio, add --new-key.");
        }

        using var file = new StreamReader(path);
        char[] start = new char[LongestFile];
        string text = new string(start, 0, file.ReadBlock(start)).Trim();
        return text.Length == Digits && text.All(char.IsAsciiHexDigit) && file.EndOfStream
            ? new RadioKey(text.ToUpperInvariant())
            : throw new InputException($"--key-file {path}: it must hold {Digits} hexadecimal digits and nothing else.");
    }

    /// <summary>Whether other users of this computer may read the file, as far as its mode tells.</summary>
    public static bool IsExposed(string path) =>
        !OperatingSystem.IsWindows() && (File.GetUnixFileMode(path) & (UnixFileMode.GroupRead | UnixFileMode.OtherRead)) != 0;

    /// <summary>For a message that quotes what the user typed, which may be a key in the wrong place.</summary>
    public static string Hide(string message) => LikeAKey().Replace(message, "(hidden)");

    private static void RequireName(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || (LikeAKey().IsMatch(Path.GetFileName(path)) && !File.Exists(path)))
        {
            throw new InputException("--key-file takes the name of a file, never the key: other users can see a command line.");
        }
    }

    [GeneratedRegex("[0-9A-Fa-f]{24,}")]
    private static partial Regex LikeAKey();
}
