using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Eas.Live.Http;

/// <summary>
/// Kestrel on 127.0.0.1, answering only its own pages. It runs without an ASP.NET host, because a host would read the user's
/// environment and settings files, print logs, and take Ctrl-C from the handler that stops the coils.
/// </summary>
internal sealed class LoopbackServer : IHttpApplication<HttpContext>, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    // Enough for an answer that is under way. A stalled browser is then cut off.
    private static readonly TimeSpan LongestClosing = TimeSpan.FromMilliseconds(250);

    private readonly KestrelServer kestrel;
    private readonly Func<Request, Task<Response>> answer;

    /// <exception cref="SocketException">The port is taken or forbidden.</exception>
    public LoopbackServer(int port, Func<Request, Task<Response>> answer)
    {
        this.answer = answer;
        KestrelServerOptions options = Settings();
        ListenOptions? listening = null;
        options.Listen(IPAddress.Loopback, port, endpoint => (listening = endpoint).Protocols = HttpProtocols.Http1);
        var sockets = new SocketTransportFactory(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance);
        kestrel = new KestrelServer(Options.Create(options), sockets, NullLoggerFactory.Instance);
        try
        {
            kestrel.StartAsync(this, CancellationToken.None).GetAwaiter().GetResult();
        }
        catch (IOException error) when (error.GetBaseException() is SocketException cause)
        {
            throw cause;
        }

        Address = AddressOf(listening!.IPEndPoint!.Port);
    }

    public Uri Address { get; }

    public void Dispose()
    {
        using var deadline = new CancellationTokenSource(LongestClosing);
        kestrel.StopAsync(deadline.Token).GetAwaiter().GetResult();
        kestrel.Dispose();
    }

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public async Task ProcessRequestAsync(HttpContext context) => await (await RespondAsync(context)).WriteAsync(context.Response);

    public void DisposeContext(HttpContext context, Exception? exception)
    {
        // A context holds nothing of ours, and a browser that left or stalled is no concern of the run.
    }

    private static Uri AddressOf(int port) => new($"http://127.0.0.1:{port}/");

    private static KestrelServerOptions Settings() => new()
    {
        AddServerHeader = false,

        // Another local server's cookie may hold any bytes, and must not lock the page out.
        RequestHeaderEncodingSelector = _ => Encoding.Latin1,
        Limits =
        {
            MaxRequestLineSize = Request.LargestBytes,
            MaxRequestHeadersTotalSize = Request.LargestBytes,
            MaxRequestBodySize = Request.LargestBytes,
            KeepAliveTimeout = Patience,
            RequestHeadersTimeout = Patience,
            MinRequestBodyDataRate = new MinDataRate(Request.LargestBytes / Patience.TotalSeconds, Patience),
        },
    };

    // The Host check keeps out a foreign name that resolves to this computer. Browsers send an Origin with every POST.
    private static bool IsOwn(Request request, IHeaderDictionary headers, Uri address)
    {
        // A repeated header reads as a list, which matches nothing.
        string? host = headers.Host, origin = headers.Origin, site = headers["Sec-Fetch-Site"];
        bool ownHost = host == address.Authority || host == address.Authority.Replace(address.Host, "localhost", StringComparison.Ordinal);
        bool ownOrigin = origin is null ? request.Method == "GET" : origin == $"http://{host}";
        bool ownSite = site is null or "none" or "same-origin";

        // A link in a terminal that is itself a web page may open the page, which holds nothing until it asks for the state.
        return ownHost && ownOrigin && (ownSite || request is { Method: "GET", Path: "/" });
    }

    private async Task<Response> RespondAsync(HttpContext context)
    {
        // From the connection, since a tab that is still open may ask before the constructor has ended.
        Uri address = AddressOf(context.Connection.LocalPort);
        try
        {
            Request request = await Request.ReadAsync(context);
            return IsOwn(request, context.Request.Headers, address)
                ? await answer(request)
                : Response.Text(HttpStatusCode.Forbidden, $"Only the page at {address} may ask this. Type that address into the browser.");
        }
        catch (InvalidDataException error)
        {
            return Response.Text(HttpStatusCode.BadRequest, error.Message);
        }
    }
}
