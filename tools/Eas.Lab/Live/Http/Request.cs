using System.Globalization;
using System.Text;

namespace Eas.Live.Http;

/// <summary>An HTTP/1.1 request, as far as a browser uses it for this page.</summary>
internal sealed record Request(string Method, string Path, string Query, IReadOnlyDictionary<string, string> Headers, byte[] Body)
{
    // A browser sends the cookies of every other local server along.
    private const int LargestBytes = 64 * 1024;

    /// <exception cref="InvalidDataException">The request is malformed or too large.</exception>
    /// <exception cref="EndOfStreamException">The client left.</exception>
    public static async Task<Request> ReadAsync(Stream stream, CancellationToken cancel)
    {
        byte[] bytes = new byte[LargestBytes];
        int count = 0;
        int headEnd;
        while ((headEnd = bytes.AsSpan(0, count).IndexOf("\r\n\r\n"u8)) < 0)
        {
            count += count < bytes.Length
                ? await stream.ReadAtLeastAsync(bytes.AsMemory(count), 1, throwOnEndOfStream: true, cancel)
                : throw new InvalidDataException("The headers are too large.");
        }

        string[] lines = Encoding.Latin1.GetString(bytes, 0, headEnd).Split("\r\n");
        if (lines[0].Split(' ') is not [var method, ['/', ..] target, "HTTP/1.1"])
        {
            throw new InvalidDataException("This is not an HTTP/1.1 request for a path.");
        }

        Dictionary<string, string> headers = ReadHeaders(lines.Skip(1));
        int start = headEnd + 4;
        if (headers.ContainsKey("Transfer-Encoding")
            || !int.TryParse(
                headers.GetValueOrDefault("Content-Length", "0"), NumberStyles.None, CultureInfo.InvariantCulture, out int length)
            || length > bytes.Length - start)
        {
            throw new InvalidDataException("A body needs a Content-Length, and a request may have 64 KiB.");
        }

        await stream.ReadExactlyAsync(bytes.AsMemory(count, Math.Max(0, start + length - count)), cancel);
        string[] parts = target.Split('?', 2);
        return new Request(method, parts[0], parts.ElementAtOrDefault(1) ?? "", headers, bytes[start..(start + length)]);
    }

    // A repeated header is joined as HTTP prescribes, so a second Host or Origin matches nothing.
    private static Dictionary<string, string> ReadHeaders(IEnumerable<string> lines) => lines
        .Select(line => line.Split(':', 2) is [_, _] pair ? pair : throw new InvalidDataException("A header has no colon."))
        .GroupBy(pair => pair[0], pair => pair[1].Trim(), StringComparer.OrdinalIgnoreCase)
        .ToDictionary(header => header.Key, header => string.Join(", ", header), StringComparer.OrdinalIgnoreCase);
}
