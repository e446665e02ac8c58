using System.Net;
using System.Net.Sockets;
using System.Text;
using Eas.Experiments;
using Eas.Live;
using Eas.Runs;

namespace Eas.Cli.Tests.Live;

public sealed class LiveServerTests : IDisposable
{
    private readonly LivePage page = new(ExperimentSource.Load("paper-6"), RunSource.Simulation, 0, CancellationToken.None);

    [Theory]
    [InlineData(202, "POST /stop", "Host: OWN|Origin: http://OWN|Sec-Fetch-Site: same-origin")]
    [InlineData(403, "POST /stop", "Host: OWN")]
    [InlineData(403, "POST /stop", "Host: OWN|Origin: null")]
    [InlineData(403, "POST /stop", "Host: OWN|Origin: http://127.0.0.1")]
    [InlineData(403, "POST /stop", "Host: OWN|Origin: http://OWN.other.test")]
    [InlineData(403, "POST /stop", "Host: other.test|Origin: http://other.test")]
    [InlineData(403, "POST /stop", "Host: OWN|Origin: http://OWN|Sec-Fetch-Site: cross-site")]
    [InlineData(403, "GET /state", "Host: other.test")]
    [InlineData(403, "GET /state", "Host: OWN|Origin: http://other.test")]
    [InlineData(403, "GET /state", "Host: OWN|Sec-Fetch-Site: same-site")]
    [InlineData(200, "GET /", "Host: OWN")]
    [InlineData(200, "GET /", "Host: OWN|Sec-Fetch-Site: cross-site")]
    [InlineData(200, "GET /", "Host: OWN|Cookie: other=\u00e9")]
    [InlineData(403, "GET /state", "Host: OWN|Origin:")]
    [InlineData(403, "POST /stop", "Host: OWN|Origin: http://OWN|Origin: http://other.test")]
    [InlineData(400, "POST /stop", "Host: OWN|Origin: http://OWN|Transfer-Encoding: chunked||0")]
    [InlineData(404, "GET /stop", "Host: OWN")]
    [InlineData(404, "GET /../eas.dll", "Host: OWN")]
    [InlineData(400, "POST /goals", "Host: OWN|Origin: http://OWN|Content-Length: 1000000")]
    [InlineData(400, "POST /goals", "Host: OWN|Origin: http://OWN|Content-Length: 5||[\"a\"]")]
    [InlineData(422, "POST /goals", "Host: OWN|Origin: http://OWN|Content-Length: 9||[0.4,0.4]")]
    public async Task OnlyThePageItselfIsObeyed(int status, string request, string headers)
    {
        string response = await AskAsync(request, headers);

        Assert.StartsWith($"HTTP/1.1 {status} ", response);
        Assert.Contains("Content-Security-Policy: default-src 'none'", response);
        Assert.Equal(status == 202, page.Stop.IsCancellationRequested);
    }

    [Theory]
    [InlineData("Origin: http://OWN")]
    [InlineData("Host: OWN|Host: other.test|Origin: http://OWN")]
    [InlineData("Host: OWN|Origin: http://OWN|nonsense")]
    public async Task AMalformedRequestIsRefused(string headers)
    {
        Assert.StartsWith("HTTP/1.1 400 ", await AskAsync("POST /stop", headers));
        Assert.False(page.Stop.IsCancellationRequested);
    }

    [Theory]
    [InlineData(202, 60_000, 5_000)]
    [InlineData(400, 60_000, 6_000)]
    [InlineData(431, 66_000, 0)]
    public async Task HeadAndBodyShare64KiB(int status, int cookieBytes, int bodyBytes)
    {
        string rest = $"Cookie: {new string('a', cookieBytes)}|Content-Length: {bodyBytes}||{new string(' ', bodyBytes)}";

        Assert.StartsWith($"HTTP/1.1 {status} ", await AskAsync("POST /stop", $"Host: OWN|Origin: http://OWN|{rest}"));
        Assert.Equal(status == 202, page.Stop.IsCancellationRequested);
    }

    [Fact]
    public void APortThatCannotBeUsedIsNamedAndLeavesNoFolder()
    {
        using var workspace = new Workspace();
        foreach (string port in (string[])[$"{page.Address.Port}", "70000"])
        {
            (int code, _, string error) = Workspace.Eas("sim", "paper-6", "--live-port", port, "--out", workspace.PathOf("run"));

            Assert.Equal(ExitCode.BadInput, code);
            Assert.Matches($"--live-port: .*{port}", error);
            Assert.False(Directory.Exists(workspace.PathOf("run")));
        }
    }

    [Fact]
    public async Task ALiveSimulationWithAStalledBrowserWritesTheSameFiles()
    {
        using var workspace = new Workspace();
        string[] sim = ["sim", "paper-6", "--duration", "6", "--fault", "amplifier-fault:1@0.5", "--out"];
        using var tool = new LiveTool([.. sim, workspace.PathOf("live")]);
        using var stalled = new TcpClient();
        await stalled.ConnectAsync(IPAddress.Loopback, new Uri(await tool.AddressAsync()).Port);
        await stalled.GetStream().WriteAsync("GET /state HTT"u8.ToArray());

        Assert.Equal(Workspace.Eas([.. sim, workspace.PathOf("plain")]).Code, await tool.Exit);
        Assert.All(
            ["telemetry.csv", "truth.csv", "events.csv", "summary.json"],
            file => Assert.Equal(workspace.Read($"plain/{file}"), workspace.Read($"live/{file}")));
    }

    public void Dispose() => page.Dispose();

    private async Task<string> AskAsync(string request, string headers)
    {
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, page.Address.Port);
        string text = $"{request} HTTP/1.1|{headers}||".Replace("OWN", page.Address.Authority).Replace("|", "\r\n");
        await client.GetStream().WriteAsync(Encoding.Latin1.GetBytes(text));
        using var reader = new StreamReader(client.GetStream());
        return await reader.ReadToEndAsync();
    }
}
