using System.Text;

namespace Eas.Files;

/// <summary>The one place that decodes text files which users save.</summary>
public static class TextFile
{
    /// <summary>Reads UTF-8, UTF-16 or UTF-32 text. The result has no byte-order mark, and its lines end in LF.</summary>
    /// <exception cref="InputException">The file is missing, unreadable, larger than the limit, or not Unicode text.</exception>
    public static string Read(string path, int maxBytes)
    {
        byte[] bytes = ReadBytes(path, maxBytes);
        string text = DetectEncoding(bytes).GetString(bytes).TrimStart('\uFEFF').Replace("\r\n", "\n").Replace('\r', '\n');
        if (text.Contains('\0'))
        {
            throw new InputException($"{path}: this is a binary file, not text. Save it as plain text in UTF-8.");
        }

        // Decoders put U+FFFD in place of bytes that they cannot read. A legacy code page cannot be told from its bytes.
        int unreadable = text.IndexOf('\uFFFD');
        if (unreadable >= 0)
        {
            int line = text.AsSpan(0, unreadable).Count('\n') + 1;
            throw new InputException($"{path}, line {line}: a character is not valid UTF-8 or UTF-16. Save the file as UTF-8.");
        }

        return text;
    }

    private static byte[] ReadBytes(string path, int maxBytes)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new InputException("The file name is empty.");
        }

        if (Directory.Exists(path))
        {
            throw new InputException($"{path}: this is a folder, not a file.");
        }

        try
        {
            // Editors may hold the file open for writing, and a pipe has no length to ask for.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var content = new MemoryStream();
            byte[] block = new byte[16384];
            for (int count; (count = file.Read(block)) > 0;)
            {
                if (content.Length + count > maxBytes)
                {
                    throw new InputException($"{path}: the file is larger than the limit of {maxBytes} bytes.");
                }

                content.Write(block, 0, count);
            }

            return content.ToArray();
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path}: there is no such file.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: the file cannot be read. {error.Message}", error);
        }
    }

    /// <summary>Tells the encoding from the start of a file.</summary>
    public static Encoding DetectEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when IsMostlyZero(bytes, firstIndex: 1) => Encoding.Unicode,
        _ when IsMostlyZero(bytes, firstIndex: 0) => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };

    /// <summary>UTF-16 without a mark shows in the high bytes of its ASCII characters: every other byte is zero.</summary>
    private static bool IsMostlyZero(ReadOnlySpan<byte> bytes, int firstIndex)
    {
        int zeros = 0;
        for (int i = firstIndex; i < bytes.Length; i += 2)
        {
            zeros += bytes[i] == 0 ? 1 : 0;
        }

        return zeros > bytes.Length / 4;
    }
}
