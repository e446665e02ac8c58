using System.Net;
using System.Text;

namespace Eas.Live.Http;

internal sealed record Response(HttpStatusCode Status, string MediaType, byte[] Body)
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /// <summary>Called once the whole response has been handed to the connection.</summary>
    public Action? Sent { get; init; }

    public static Response Text(HttpStatusCode status, string text) => new(status, "text/plain", Encoding.UTF8.GetBytes(text));

    public async Task WriteAsync(Stream stream, CancellationToken cancel)
    {
        string[] head =
        [
            $"HTTP/1.1 {(int)Status} {Status}",
            $"Content-Type: {MediaType}; charset=utf-8",
            $"Content-Length: {Body.Length}",
            $"Content-Security-Policy: {Policy}",
            "Cross-Origin-Resource-Policy: same-origin",
            "X-Content-Type-Options: nosniff",
            "Cache-Control: no-store",
            "Connection: close",
        ];
        await stream.WriteAsync((byte[])[.. Encoding.ASCII.GetBytes(string.Join("\r\n", head) + "\r\n\r\n"), .. Body], cancel);
        Sent?.Invoke();
    }
}
