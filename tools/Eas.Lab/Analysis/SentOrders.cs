using Eas.Experiments;
using Eas.Files;
using Eas.Runs;
using Firmware.Core.Messages;

namespace Eas.Analysis;

/// <summary>The ground's orders to brake, as the messages that the units got. There are at most 15 s of them.</summary>
internal sealed class SentOrders
{
    private readonly RunFolder folder;
    private readonly Dictionary<int, BrakeMessage> orders = [];

    public SentOrders(RunFolder folder, Experiment experiment)
    {
        this.folder = folder;
        List<(int, int)> ends = [.. LinkEnd.AllOf(experiment).Select(end => (end.Unit, end.Neighbor))];
        foreach (BrakeOrder row in folder.ReadBrakeOrders())
        {
            int period = (int)Math.Round(row.TimeS / Experiment.PeriodS);
            orders.TryAdd(period, new BrakeMessage { Period = period, EndCount = ends.Count });
            if (ends.IndexOf((row.Unit, row.Neighbor)) is >= 0 and int end)
            {
                orders[period].Milliamps[end] = (int)Math.Round(Math.Clamp(row.CurrentA * 1e3, short.MinValue, short.MaxValue));
            }
        }
    }

    public bool Has(int period) => orders.ContainsKey(period);

    /// <summary>The order that was sent in a period.</summary>
    /// <exception cref="InputException">The log does not have it.</exception>
    public BrakeMessage Of(int period) => orders.GetValueOrDefault(period) ?? throw new InputException(
        Invariant($"{folder.PathOf(RunFolder.BrakeFile)}: the order of {period * Experiment.PeriodS:F1} s is missing, ")
        + "though a unit obeyed it. The run cannot be replayed without it.");
}
