namespace Eas.Experiments;

/// <summary>The gains of the paper's controller.</summary>
/// <param name="Alpha">α, the spring: acceleration per metre of error, 1/s².</param>
/// <param name="Beta">β, the damper relative to the spring, s.</param>
/// <param name="Rho">ρ, acceleration per metre of error summed over periods, 1/s².</param>
/// <param name="IntegratorMinM">ε₀: the integrator runs only while the error is larger than this.</param>
/// <param name="IntegratorMaxM">ε₁: the integrator runs only while the error is smaller than this.</param>
public sealed record Gains(double Alpha, double Beta, double Rho, double IntegratorMinM, double IntegratorMaxM)
{
    /// <summary>The paper's gains for two units, or its three-unit gains for any longer chain.</summary>
    public static Gains Paper(int unitCount) =>
        unitCount == 2 ? new(0.0158, 6.89, 0, 0.015, 0.021) : new(0.0158, 7.38, 0.00136, 0.015, 0.021);
}
