using System.Text.Json.Nodes;
using Eas.Experiments;
using Eas.Ground;
using Eas.Live;
using Eas.Runs;
using Eas.Simulator;
using PuppeteerSharp;

namespace Eas.Cli.Tests.Live;

/// <summary>A live page whose states are recorded during a flight on the virtual clock, and then held before a browser.</summary>
internal sealed class RecordedPage(Experiment experiment) : IDisposable
{
    // All other requests go to the server.
    private const string HoldState = """
        json => {
          const real = fetch, state = JSON.parse(json);
          window.fetch = async (path, options) => {
            if (!path.startsWith("state")) return real(path, options);
            if (path !== "state?") await new Promise(resolve => setTimeout(resolve, 200));
            return Response.json(path === "state?" ? state : { ...state, points: [] });
          };
        }
        """;

    private readonly HttpClient client = new();

    public LivePage Live { get; } = new(experiment, RunSource.Simulation, 0, CancellationToken.None);

    /// <summary>What /state gave in each period.</summary>
    public List<JsonNode> States { get; } = [];

    public JsonNode Read()
    {
        JsonNode state = JsonNode.Parse(client.GetStringAsync(new Uri(Live.Address, "state")).GetAwaiter().GetResult())!;

        // A loaded machine must not pass for a flight that stands still.
        state["ageS"] = 0;
        return state;
    }

    public JsonNode At(double timeS) => States.First(state => (double)state["timeS"]! >= timeS);

    public JsonNode In(string phase) => States.First(state => (string?)state["phase"] == phase);

    public void Record(ExperimentRun run)
    {
        Live.Watch(run);
        run.Progressed += () => States.AddRange(run.Phase == RunPhase.Arming ? [] : [Read()]);
    }

    public Outcome Simulate(SimulationSettings settings)
    {
        var simulation = new Simulation(experiment, settings);
        simulation.Prepared += Record;
        return simulation.Run(new MetricsSink(experiment));
    }

    public async Task<IPage> ShowAsync(SharedBrowser browser, JsonNode state)
    {
        IPage tab = await browser.NewTabAsync();
        await tab.SetViewportAsync(new ViewPortOptions { Width = 1366, Height = 768 });
        await tab.EvaluateFunctionOnNewDocumentAsync(HoldState, state.ToJsonString());
        await tab.GoToAsync(Live.Address.ToString());
        await tab.ShowsAsync("#name", experiment.Name);
        return tab;
    }

    public void Dispose()
    {
        // The server waits for an open page to learn the end.
        Live.End(Outcome.Completed, "no-such-folder");
        Read();
        Live.Dispose();
        client.Dispose();
    }
}
