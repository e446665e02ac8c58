using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Eas.Live.Http;

/// <summary>What the page's routes need of a request.</summary>
internal sealed record Request(string Method, string Path, string Query, byte[] Body)
{
    /// <summary>Head and body together. A browser sends the cookies of every other local server along.</summary>
    public const int LargestBytes = 64 * 1024;

    /// <exception cref="InvalidDataException">The request is too large, or not of the kind that the page sends.</exception>
    /// <exception cref="IOException">The client left or stalled.</exception>
    public static async Task<Request> ReadAsync(HttpContext context)
    {
        // The target as it was sent, so that each route has one spelling.
        HttpRequest request = context.Request;
        string target = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        if (!HttpProtocol.IsHttp11(request.Protocol) || !target.StartsWith('/'))
        {
            throw new InvalidDataException("This is not an HTTP/1.1 request for a path.");
        }

        int headBytes = $"{request.Method} {target} {request.Protocol}\r\n\r\n".Length
            + request.Headers.Sum(header => header.Value.Sum(value => $"{header.Key}: {value}\r\n".Length));
        long length = request.ContentLength ?? 0;
        if (request.Headers.TransferEncoding.Count > 0 || length > LargestBytes - headBytes)
        {
            throw new InvalidDataException("A body needs a Content-Length, and a request may have 64 KiB.");
        }

        byte[] body = new byte[length];
        await request.Body.ReadExactlyAsync(body);
        string[] parts = target.Split('?', 2);
        return new Request(request.Method, parts[0], parts.ElementAtOrDefault(1) ?? "", body);
    }
}
