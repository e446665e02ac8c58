using System.CommandLine;
using System.Globalization;
using Eas.Files;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Cli.Commands;

/// <summary>The options that describe a simulated world.</summary>
internal sealed class PlantOptions
{
    private readonly Option<string> plant = new("--plant")
    {
        Description = "The paper's simulation, or our model of the lab.",
        HelpName = $"{Plant.IdealName}|{Plant.BenchName}",
        DefaultValueFactory = _ => Plant.BenchName,
    };

    private readonly Option<string> seed = new("--seed")
    {
        Description = "The same seed gives the same run.",
        HelpName = "N",
        DefaultValueFactory = _ => "1",
    };

    private readonly Option<string[]> settings = new("--plant-set")
    {
        Description = $"Changes the plant; repeatable. Keys: {string.Join(", ", PlantSetting.All.Select(setting => setting.Key))}.",
        HelpName = "KEY=VALUE",
    };

    private readonly Option<string[]> faults = new("--fault")
    {
        Description = "Breaks a unit, or all; repeatable. START is a time in seconds, or boot. "
            + $"Kinds: {string.Join(", ", FaultKind.All.Select(kind => kind.Name))}.",
        HelpName = "KIND:UNIT@START[+SECONDS]",
    };

    public PlantOptions(Command command)
    {
        foreach (Option option in new Option[] { plant, seed, settings, faults })
        {
            command.Add(option);
        }
    }

    public SimulationSettings Read(ParseResult parsed) => new()
    {
        Plant = parsed.GetRequiredValue(plant),
        Seed = long.TryParse(parsed.GetValue(seed), CultureInfo.InvariantCulture, out long number)
            ? number
            : throw new InputException($"--seed: must be a whole number, not \"{parsed.GetValue(seed)}\"."),
        PlantSettings = PlantSetting.Parse(parsed.GetValue(settings) ?? []),
        Faults = parsed.GetValue(faults) ?? [],
    };
}
