using Eas.Experiments;
using Eas.Runs;

namespace Eas.Analysis;

/// <summary>How one unit's replay compares with its log.</summary>
public sealed class UnitTally(int unit, int linkCount)
{
    private readonly Dictionary<Quantity, double> largest = Quantity.All.ToDictionary(quantity => quantity, _ => 0.0);
    private int nextPeriod;
    private double? lossS;

    public int Unit => unit;

    public int Rows { get; private set; }

    public int DifferentRows { get; private set; }

    /// <summary>Rows before <see cref="FirstLossS"/> that command a current. Only these put the control law to the test.</summary>
    public int CheckedCommands { get; private set; }

    /// <summary>Rows that are missing before the unit's last.</summary>
    public int LostRows { get; private set; }

    /// <summary>From here on the replay lacks a measurement that the unit had: it was lost, and not fetched later.</summary>
    public double? FirstLossS { get; private set; }

    /// <summary>The first difference that no lost row explains, in words.</summary>
    public string? Mismatch { get; private set; }

    internal int LinkCount => linkCount;

    internal double Largest(Quantity quantity) => largest[quantity];

    /// <summary>Takes a period whose inputs are unknown. It only matters if a row follows.</summary>
    internal void NoteLoss(int period) => lossS ??= Math.Round(period * Experiment.PeriodS, 1);

    /// <summary>Takes the unit's rows of a period in which it has any.</summary>
    internal void Add(int period, IReadOnlyList<(TelemetryRow Logged, TelemetryRow Replayed)> rows)
    {
        LostRows += ((period + 1 - nextPeriod) * linkCount) - rows.Count;
        FirstLossS = lossS;
        nextPeriod = period + 1;
        foreach ((TelemetryRow logged, TelemetryRow replayed) in rows)
        {
            Rows++;
            CheckedCommands += FirstLossS is null && logged.CurrentA != 0 ? 1 : 0;
            Quantity? first = null;
            foreach (Quantity quantity in Quantity.All)
            {
                double difference = quantity.Difference(logged, replayed);
                largest[quantity] = Math.Max(largest[quantity], difference);
                first ??= difference > 0 ? quantity : null;
            }

            DifferentRows += first is null ? 0 : 1;
            if (first is not null && FirstLossS is null)
            {
                Mismatch ??= Invariant($"Unit {unit} towards {logged.Neighbor} at {logged.TimeS:0.0} s: {first.Column} is ")
                    + Invariant($"{first.Of(logged):0.######} in the log and {first.Of(replayed):0.######} in the replay.");
            }
        }
    }
}
