using System.Net;
using System.Net.Sockets;

namespace Eas.Live.Http;

/// <summary>
/// Answers one request per connection on 127.0.0.1, and only for its own pages. Kestrel would need the ASP.NET runtime, and
/// HttpListener cannot pick a free port and on Windows goes through a driver that listens on every interface.
/// </summary>
internal sealed class LoopbackServer : IDisposable
{
    private const int DefaultHttpPort = 80;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly TcpListener listener;
    private readonly Func<Request, Task<Response>> answer;
    private readonly string[] hosts;
    private volatile bool closed;

    /// <exception cref="SocketException">The port is taken or forbidden.</exception>
    public LoopbackServer(int port, Func<Request, Task<Response>> answer)
    {
        this.answer = answer;
        listener = new TcpListener(IPAddress.Loopback, port);
        listener.Start();
        port = ((IPEndPoint)listener.LocalEndpoint).Port;
        string suffix = port == DefaultHttpPort ? "" : $":{port}";
        hosts = [$"127.0.0.1{suffix}", $"localhost{suffix}"];
        Address = new Uri($"http://{hosts[0]}/");
        _ = Task.Run(AcceptAsync);
    }

    public Uri Address { get; }

    public void Dispose()
    {
        closed = true;
        listener.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (!closed)
        {
            try
            {
                Socket socket = await listener.AcceptSocketAsync();
                _ = Task.Run(() => ServeAsync(socket));
            }
            catch (Exception error) when (error is SocketException or InvalidOperationException)
            {
                // The listener was closed, or one connection failed. The next may carry the stop.
                await Task.Delay(50);
            }
        }
    }

    private async Task ServeAsync(Socket socket)
    {
        using var deadline = new CancellationTokenSource(Patience);
        using Socket owned = socket;
        try
        {
            await using var stream = new NetworkStream(socket);
            Response response = await RespondAsync(stream, deadline.Token);
            await response.WriteAsync(stream, deadline.Token);

            // Closing with unread bytes resets the connection, and the client would lose the refusal.
            socket.Shutdown(SocketShutdown.Send);
            await stream.CopyToAsync(Stream.Null, deadline.Token);
        }
        catch (Exception error) when (error is IOException or SocketException or OperationCanceledException)
        {
            // The browser left or stalled, which is no concern of the run.
        }
    }

    private async Task<Response> RespondAsync(Stream stream, CancellationToken cancel)
    {
        try
        {
            Request request = await Request.ReadAsync(stream, cancel);
            return IsOwn(request)
                ? await answer(request)
                : Response.Text(HttpStatusCode.Forbidden, $"Only the page at {Address} may ask this. Type that address into the browser.");
        }
        catch (InvalidDataException error)
        {
            return Response.Text(HttpStatusCode.BadRequest, error.Message);
        }
    }

    // The Host check keeps out a foreign name that resolves to this computer. Browsers send an Origin with every POST.
    private bool IsOwn(Request request)
    {
        string host = request.Headers.GetValueOrDefault("Host", "");
        bool ownOrigin = request.Headers.TryGetValue("Origin", out string? origin) ? origin == $"http://{host}" : request.Method == "GET";
        bool ownSite = request.Headers.GetValueOrDefault("Sec-Fetch-Site") is null or "none" or "same-origin";

        // A link in a terminal that is itself a web page may open the page, which holds nothing until it asks for the state.
        return hosts.Contains(host) && ownOrigin && (ownSite || request is { Method: "GET", Path: "/" });
    }
}
