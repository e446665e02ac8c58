using Eas.Experiments;
using Eas.Runs;

namespace Eas.Benchmarks;

/// <summary>Hands the middle unit's rows to a benchmark as they come.</summary>
internal sealed class TelemetryWatch(Experiment experiment, Action<TelemetryRow> watch) : MetricsSink(experiment)
{
    public override void Add(TelemetryRow row)
    {
        base.Add(row);
        if (row is { Unit: 1, State: TelemetryRow.RunningState })
        {
            watch(row);
        }
    }
}
