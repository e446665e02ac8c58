using System.Text;
using Eas.Files;

namespace Eas.Runs;

/// <summary>Streams the lines of a text file of any length, in the encodings that <see cref="TextFile"/> reads.</summary>
internal static class CsvLines
{
    private const int LongestLine = 1 << 20;

    /// <summary>Lines end in LF, CRLF or CR. Only the last can lack its end.</summary>
    public static IEnumerable<(string Text, bool Ended)> Of(string path)
    {
        using StreamReader file = Open(path);
        var line = new StringBuilder();
        char[] block = new char[1 << 15];
        bool afterReturn = false;
        for (int count; (count = file.Read(block)) > 0;)
        {
            int start = 0;
            for (int length; (length = block.AsSpan(start, count - start).IndexOfAny('\r', '\n')) >= 0; start += length + 1)
            {
                bool isReturn = block[start + length] == '\r';
                if (line.Append(block, start, length).Length > 0 || isReturn || !afterReturn)
                {
                    yield return (line.ToString(), true);
                }

                afterReturn = isReturn;
                line.Clear();
            }

            if (line.Append(block, start, count - start).Length > LongestLine)
            {
                throw new InputException($"{path}: a line is longer than the limit of {LongestLine} characters.");
            }
        }

        if (line.Length > 0)
        {
            yield return (line.ToString(), false);
        }
    }

    private static StreamReader Open(string path)
    {
        try
        {
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            Span<byte> start = stackalloc byte[256];
            Encoding encoding = TextFile.DetectEncoding(start[..stream.Read(start)]);
            stream.Position = 0;
            return new StreamReader(stream, encoding);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: the file cannot be read. {error.Message}", error);
        }
    }
}
