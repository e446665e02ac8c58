using MathNet.Numerics.LinearAlgebra;

namespace Eas.Core.Tests;

/// <summary>The textbook Kalman filter of gap, rate, push, force scale and friction, in doubles, millimetres and seconds.</summary>
internal sealed class ReferenceMotionFilter(double gapMm, double frictionDeviation)
{
    private const double T = ReferenceFilter.T;

    private static readonly VectorBuilder<double> Vectors = Vector<double>.Build;
    private static readonly MatrixBuilder<double> Matrices = Matrix<double>.Build;

    private Matrix<double> _covariance =
        Matrices.DenseOfDiagonalArray([2 * 2, 1, 0.05 * 0.05, 0.15 * 0.15, frictionDeviation * frictionDeviation]);

    public Vector<double> State { get; private set; } = Vectors.Dense([gapMm, 0, 0, 1, 0]);

    public void Predict(double magnetic, double doubt)
    {
        double rate = State[1];
        Matrix<double> step = Matrices.DenseOfRowArrays(
            [1, T, T * T / 2, magnetic * T * T / 2, -rate * T * T / 2],
            [0, 1, T, magnetic * T, -rate * T],
            [0, 0, 1, 0, 0],
            [0, 0, 0, 1, 0],
            [0, 0, 0, 0, 1]);
        Vector<double> gust = Vectors.Dense([T * T / 2, T, 0, 0, 0]);
        State = step * State;
        _covariance = step * _covariance * step.Transpose() + gust.OuterProduct(gust) * doubt
            + Matrices.DenseOfDiagonalArray([0, 0, 0.1e-6, 0.25e-6, 0]);
    }

    public void Correct(double measuredMm, double variance)
    {
        Vector<double> gain = _covariance.Column(0) / (_covariance[0, 0] + variance);
        State += gain * (measuredMm - State[0]);
        _covariance -= gain.OuterProduct(_covariance.Row(0));
    }
}
