using System.Text;

namespace Eas.Files;

/// <summary>The one place that decodes text files which users save.</summary>
public static class TextFile
{
    private const int BlockBytes = 16384;

    /// <summary>Reads UTF-8, UTF-16 or UTF-32 text. The result has no byte-order mark, and its lines end in LF.</summary>
    /// <exception cref="InputException">The file is missing, unreadable, larger than the limit, or not Unicode text.</exception>
    public static string Read(string path, int maxBytes) => string.Join('\n', Lines(path, maxBytes, maxBytes).Select(line => line.Text));

    /// <summary>
    /// As <see cref="Read"/>, a line at a time and in constant memory. A line end at the file's end gives a last, empty line.
    /// </summary>
    public static IEnumerable<TextLine> Lines(string path, int maxBytes, int longestLine)
    {
        var line = new StringBuilder();
        (int number, bool afterReturn) = (1, false);
        foreach (string block in Blocks(path, maxBytes))
        {
            for (int start = 0, length; start < block.Length; start += length + 1)
            {
                length = block.AsSpan(start).IndexOfAny('\r', '\n');
                char? end = length < 0 ? null : block[start + length];
                length = length < 0 ? block.Length - start : length;
                bool secondOfPair = afterReturn && length == 0 && end == '\n';
                afterReturn = end == '\r';
                if (line.Append(block, start, length).Length > longestLine)
                {
                    throw new InputException(
                        $"{path}, line {number}: longer than {longestLine} characters. Put each entry on its own line.");
                }

                if (end is not null && !secondOfPair)
                {
                    yield return Checked(path, number++, line.ToString());
                    line.Clear();
                }
            }
        }

        yield return Checked(path, number, line.ToString());
    }

    // Decoders put U+FFFD in place of bytes that they cannot read. A legacy code page cannot be told from its bytes.
    private static TextLine Checked(string path, int number, string text) => text.Contains('\uFFFD')
        ? throw new InputException($"{path}, line {number}: a character is not valid UTF-8 or UTF-16. Save the file as UTF-8.")
        : new TextLine(number, number == 1 ? text.TrimStart('\uFEFF') : text);

    private static IEnumerable<string> Blocks(string path, int maxBytes)
    {
        using FileStream file = Open(path);
        (byte[] bytes, char[] characters) = (new byte[BlockBytes], new char[2 * BlockBytes]);
        Decoder? decoder = null;

        // A pipe has no length to ask for.
        long total = 0;
        for (int count = BlockBytes; count == BlockBytes;)
        {
            count = Reading(path, () => file.ReadAtLeast(bytes, BlockBytes, throwOnEndOfStream: false));
            total += count;
            if (Math.Max(total, file.CanSeek ? file.Length : 0) > maxBytes)
            {
                throw new InputException($"{path}: the file is larger than the limit of {maxBytes} bytes.");
            }

            decoder ??= DetectEncoding(bytes.AsSpan(0, count)).GetDecoder();
            string text = new(characters, 0, decoder.GetChars(bytes, 0, count, characters, 0, flush: count < BlockBytes));
            yield return text.Contains('\0')
                ? throw new InputException($"{path}: this is a binary file, not text. Save it as plain text in UTF-8.")
                : text;
        }
    }

    private static FileStream Open(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new InputException("The file name is empty.");
        }

        // Editors may hold the file open for writing.
        return Directory.Exists(path)
            ? throw new InputException($"{path}: this is a folder, not a file.")
            : Reading(path, () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
    }

    private static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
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
