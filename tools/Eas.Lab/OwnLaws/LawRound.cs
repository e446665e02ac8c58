using Eas.Experiments;
using Eas.Runs;
using Firmware.Core.Messages;

namespace Eas.OwnLaws;

/// <summary>One period's calls of a law, and their answers so far.</summary>
/// <param name="ends">All ends of all links, in the order of a <see cref="ForceMessage"/>.</param>
internal sealed class LawRound(int period, IReadOnlyList<LinkEnd> ends, IReadOnlyList<LawRound.Call> calls)
{
    private int answered;

    public int Period => period;

    public double TimeS => Math.Round(period * Experiment.PeriodS, 1);

    public IEnumerable<string> Requests => calls.Select(call => call.Request);

    /// <summary>The first call without an answer.</summary>
    public Call? Awaited => answered < calls.Count ? calls[answered] : null;

    /// <summary>By end; null for no answer.</summary>
    public double?[] AskedN { get; } = new double?[ends.Count];

    public void Take(LawAnswer answer, IRunSink sink)
    {
        Call call = calls[answered++];
        for (int link = 0; link < call.Ends.Length; link++)
        {
            AskedN[call.Ends[link]] = answer.ForcesN[link];
        }

        foreach ((string name, double value) in answer.Logged)
        {
            sink.AddLawValue(new LawValue(TimeS, call.Unit, name, double.IsFinite(value) ? value : null));
        }
    }

    public void Log(ForceMessage? sent, IRunSink sink)
    {
        for (int end = 0; end < ends.Count; end++)
        {
            bool heard = calls.Any(call => call.Heard && call.Unit == ends[end].Unit);
            sink.AddLawForce(new LawForce(TimeS, ends[end].Unit, ends[end].Neighbor, heard, AskedN[end], sent?.Micronewtons[end] / 1e6));
        }
    }

    /// <param name="Ends">The places of the unit's ends among all, left to right.</param>
    public sealed record Call(int Unit, int[] Ends, bool Heard, string Request);
}
