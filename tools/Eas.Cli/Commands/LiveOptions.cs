using System.CommandLine;
using Eas.Experiments;
using Eas.Live;
using Eas.Runs;

namespace Eas.Cli.Commands;

/// <summary>The live page's options, for the commands that fly an experiment.</summary>
internal sealed class LiveOptions
{
    private readonly Option<bool> live = new("--live") { Description = "Watch and steer the run in a browser, in real time." };

    private readonly Option<int?> port = new("--live-port")
    {
        Description = "As --live, with the page on this TCP port. Default: a free one.",
        HelpName = "N",
    };

    public LiveOptions(Command command)
    {
        command.Add(live);
        command.Add(port);
    }

    /// <summary>Starts the page and prints its address, if it was asked for.</summary>
    public LivePage? Open(ParseResult parsed, Experiment experiment, RunSource source, Terminal terminal)
    {
        if (!parsed.GetValue(live) && parsed.GetValue(port) is null)
        {
            return null;
        }

        var page = new LivePage(experiment, source, parsed.GetValue(port) ?? 0, terminal.Stop);
        terminal.Out.WriteLine($"Live page: {page.Address}");
        return page;
    }
}
