using System.Net;
using System.Net.Sockets;
using Eas.Ground;

namespace Eas.Simulator;

/// <summary>A TCP port on this computer alone, for systems without pseudo-terminals. Clients are served one after the other.</summary>
public sealed class LoopbackLine : IRigLine
{
    private static readonly TimeSpan Wait = TimeSpan.FromSeconds(0.1);

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Lock gate = new();
    private Socket? client;

    public LoopbackLine()
    {
        listener.Start();
        Name = FormattableString.Invariant($"{RadioPorts.TcpPrefix}{((IPEndPoint)listener.LocalEndpoint).Port}");
    }

    public string Name { get; }

    public int Read(byte[] buffer)
    {
        if (client is null && listener.Server.Poll(Wait, SelectMode.SelectRead))
        {
            Socket accepted = listener.AcceptSocket();
            (accepted.NoDelay, accepted.Blocking) = (true, false);
            Replace(accepted);
        }

        if (client is null || !client.Poll(Wait, SelectMode.SelectRead))
        {
            return 0;
        }

        int count = client.Receive(buffer, SocketFlags.None, out SocketError error);
        if (count <= 0 && error != SocketError.WouldBlock)
        {
            Replace(null);
        }

        return Math.Max(0, count);
    }

    public void Write(byte[] bytes, int count)
    {
        lock (gate)
        {
            client?.Send(bytes.AsSpan(0, count), SocketFlags.None, out _);
        }
    }

    public void Dispose()
    {
        Replace(null);
        listener.Dispose();
    }

    private void Replace(Socket? next)
    {
        lock (gate)
        {
            client?.Dispose();
            client = next;
        }
    }
}
