using System.Net;
using System.Text;
using Eas.Reports;
using Microsoft.AspNetCore.Http;

namespace Eas.Live.Http;

internal sealed record Response(HttpStatusCode Status, string MediaType, byte[] Body)
{
    // The report that the page keeps for its link falls under the page's policy. So that allows a report's scripts and styles.
    private static readonly string Policy = $"default-src 'none'; script-src 'self' {string.Join(' ', HtmlPage.ScriptHashes())}; "
        + "style-src 'self' 'unsafe-inline'; connect-src 'self'; img-src 'self' data: blob:; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /// <summary>Called once the whole response has been handed to the connection.</summary>
    public Action? Sent { get; init; }

    public static Response Text(HttpStatusCode status, string text) => new(status, "text/plain", Encoding.UTF8.GetBytes(text));

    public async Task WriteAsync(HttpResponse response)
    {
        response.StatusCode = (int)Status;
        response.ContentType = $"{MediaType}; charset=utf-8";
        response.ContentLength = Body.Length;
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        response.Headers.Connection = "close";
        await response.Body.WriteAsync(Body, response.HttpContext.RequestAborted);
        Sent?.Invoke();
    }
}
