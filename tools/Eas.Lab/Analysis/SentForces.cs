using Eas.Experiments;
using Eas.Files;
using Eas.Runs;
using Firmware.Core.Control;
using Firmware.Core.Messages;

namespace Eas.Analysis;

/// <summary>Streams the forces that a law of the user's own sent during a run, as the messages that the units got.</summary>
internal sealed class SentForces(RunFolder folder, Experiment experiment) : IDisposable
{
    private readonly List<(int, int)> ends = [.. LinkEnd.AllOf(experiment).Select(end => (end.Unit, end.Neighbor))];
    private readonly IEnumerator<LawForce> rows = folder.ReadLawForces().Where(force => force.SentN is not null).GetEnumerator();
    private readonly Dictionary<int, ForceMessage> recent = [];
    private int newest = -1;

    /// <summary>The message that answered a period. Ask in about the order of time.</summary>
    /// <exception cref="InputException">The log does not have it.</exception>
    public ForceMessage Of(int period)
    {
        while (newest <= period && rows.MoveNext())
        {
            newest = (int)Math.Round(rows.Current.TimeS / Experiment.PeriodS);
            recent.Remove(newest - (4 * (RadioLaw.DelayPeriods + RadioLaw.HoldPeriods)));
            recent.TryAdd(newest, new ForceMessage { Period = newest, EndCount = ends.Count });
            if (ends.IndexOf((rows.Current.Unit, rows.Current.Neighbor)) is >= 0 and int end)
            {
                recent[newest].Micronewtons[end] = (int)Math.Round(rows.Current.SentN!.Value * 1e6);
            }
        }

        return recent.GetValueOrDefault(period) ?? throw new InputException(
            Invariant($"{folder.PathOf(RunFolder.LawFile)}: the forces of {period * Experiment.PeriodS:F1} s are missing, ")
            + "though a unit applied them. The run cannot be replayed without them.");
    }

    public void Dispose() => rows.Dispose();
}
