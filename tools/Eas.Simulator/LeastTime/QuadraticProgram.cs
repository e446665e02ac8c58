using System.Numerics;
using System.Runtime.CompilerServices;

namespace Eas.Simulator.LeastTime;

/// <summary>
/// Minimises Σ (cost·x + stiffness·x²/2) under linear constraints, by Mehrotra's interior-point method. Each constraint touches
/// the first variable and one run of the others, which is what makes it quick.
/// </summary>
internal sealed class QuadraticProgram(double[] cost, double[] stiffness)
{
    private const int MostIterations = 80;
    private const double Tolerance = 1e-6;

    private readonly List<(double Lead, int First, double[] Run)> rows = [];

    // Each says: sign × row ≤ bound.
    private readonly List<(int Row, int Sign, double Bound)> sides = [];

    /// <summary>Requires low ≤ lead·x[0] + Σ run[i]·x[first + i] ≤ high. Either bound may be infinite.</summary>
    public void Require(double low, double lead, int first, double[] run, double high)
    {
        if (double.IsFinite(low))
        {
            sides.Add((rows.Count, -1, -low));
        }

        if (double.IsFinite(high))
        {
            sides.Add((rows.Count, 1, high));
        }

        rows.Add((lead, first, run));
    }

    /// <summary>Null if it finds no solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[]? Solve(double[] guess, CancellationToken cancel)
    {
        (int size, int count) = (cost.Length, sides.Count);
        double[] x = [.. guess];
        double[] atX = Values(x, new double[rows.Count]);
        double[] slack = [.. sides.Select(side => Math.Max(1, side.Bound - (side.Sign * atX[side.Row])))];
        double[] price = [.. slack.Select(each => 10.0 / count / each)];
        (double[] excess, double[] aim) = (new double[count], new double[count]);
        (double[] slackStep, double[] priceStep) = (new double[count], new double[count]);
        (double[] byRow, double[] matrix) = (new double[rows.Count], new double[size * size]);

        // The share of the first residuals that is left. They are linear, so a step removes its own length of them.
        double residual = 1;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            cancel.ThrowIfCancellationRequested();
            Values(x, atX);
            Array.Clear(byRow);
            double gap = 0;
            for (int side = 0; side < count; side++)
            {
                (int row, int sign, double bound) = sides[side];
                excess[side] = (sign * atX[row]) + slack[side] - bound;
                byRow[row] += price[side] / slack[side];
                gap += price[side] * slack[side];
                aim[side] = 0;
            }

            if (gap < Tolerance && residual < Tolerance)
            {
                return x;
            }

            Factor(byRow, matrix);
            (_, double reach) = Newton();
            double centre = Math.Max(Math.Pow(1 - reach, 2), 1e-3) * gap / count;
            for (int side = 0; side < count; side++)
            {
                aim[side] = centre - (reach * slackStep[side] * priceStep[side]);
            }

            (double[] step, double length) = Newton();
            length *= 0.99;
            Add(x, length, step);
            Add(slack, length, slackStep);
            Add(price, length, priceStep);
            residual *= 1 - length;
        }

        return null;

        // The step towards slack × price = aim, and how much of it keeps both positive.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        (double[] Step, double Length) Newton()
        {
            Array.Clear(byRow);
            for (int side = 0; side < count; side++)
            {
                byRow[sides[side].Row] -= sides[side].Sign * (aim[side] + (price[side] * excess[side])) / slack[side];
            }

            double[] step = [.. x.Select((value, index) => -cost[index] - (stiffness[index] * value))];
            for (int row = 0; row < rows.Count; row++)
            {
                (double lead, int first, double[] run) = rows[row];
                step[0] += byRow[row] * lead;
                Add(step.AsSpan(first), byRow[row], run);
            }

            Substitute(matrix, step);
            Values(step, byRow);
            double fastest = 1;
            for (int side = 0; side < count; side++)
            {
                slackStep[side] = -excess[side] - (sides[side].Sign * byRow[sides[side].Row]);
                priceStep[side] = ((aim[side] - (price[side] * slackStep[side])) / slack[side]) - price[side];
                fastest = Math.Max(fastest, -Math.Min(slackStep[side] / slack[side], priceStep[side] / price[side]));
            }

            return (step, 1 / fastest);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Values(double[] x, double[] values)
    {
        for (int row = 0; row < rows.Count; row++)
        {
            (double lead, int first, double[] run) = rows[row];
            double sum = lead * x[0];
            for (int index = 0; index < run.Length; index++)
            {
                sum += run[index] * x[first + index];
            }

            values[row] = sum;
        }

        return values;
    }

    // Builds the upper triangle of stiffness + Σ weight·row·rowᵀ, and eliminates it in place. It is positive definite: no pivoting.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factor(double[] weights, double[] matrix)
    {
        int size = cost.Length;
        Array.Clear(matrix);
        for (int row = 0; row < rows.Count; row++)
        {
            (double lead, int first, double[] run) = rows[row];
            matrix[0] += weights[row] * lead * lead;
            Add(matrix.AsSpan(first), weights[row] * lead, run);
            for (int index = 0; index < run.Length; index++)
            {
                Add(matrix.AsSpan((first + index) * (size + 1)), weights[row] * run[index], run.AsSpan(index));
            }
        }

        for (int index = 0; index < size; index++)
        {
            // The last digits of the diagonal keep rounding from making a pivot negative.
            matrix[index * (size + 1)] = (matrix[index * (size + 1)] * (1 + 1e-14)) + stiffness[index];
        }

        for (int pivot = 0; pivot < size; pivot++)
        {
            ReadOnlySpan<double> line = matrix.AsSpan(pivot * size, size);
            for (int below = pivot + 1; below < size; below++)
            {
                Add(matrix.AsSpan(below * (size + 1)), -line[below] / line[pivot], line[below..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Substitute(double[] matrix, double[] x)
    {
        int size = x.Length;
        for (int pivot = 0; pivot < size; pivot++)
        {
            ReadOnlySpan<double> line = matrix.AsSpan(pivot * size, size);
            Add(x.AsSpan(pivot + 1), -x[pivot] / line[pivot], line[(pivot + 1)..]);
        }

        for (int pivot = size - 1; pivot >= 0; pivot--)
        {
            double sum = x[pivot];
            for (int later = pivot + 1; later < size; later++)
            {
                sum -= matrix[(pivot * size) + later] * x[later];
            }

            x[pivot] = sum / matrix[pivot * (size + 1)];
        }
    }

    // Element by element, so the result does not depend on the width of the processor's vectors.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Span<double> sum, double factor, ReadOnlySpan<double> values)
    {
        int index = 0;
        for (; index <= values.Length - Vector<double>.Count; index += Vector<double>.Count)
        {
            (new Vector<double>(sum[index..]) + (factor * new Vector<double>(values[index..]))).CopyTo(sum[index..]);
        }

        for (; index < values.Length; index++)
        {
            sum[index] += factor * values[index];
        }
    }
}
