using Firmware.Core.Maths;
using Firmware.Core.Plans;

namespace Firmware.Core.Control
{
    /// <summary>
    /// The paper's law: a spring and a damper between two neighbours, and an integrator that only runs within a window of errors.
    /// The amplitude goes with the square root of the result, so near zero 2 mA need a resolution far below 1 nm/s².
    /// </summary>
    public sealed class SpringDamper
    {
        private const long LargestErrorSumNanometres = 1_000_000_000_000;

        private readonly long _stiffness;
        private readonly long _damping;
        private readonly long _integral;
        private readonly long _windowFromNanometres;
        private readonly long _windowToNanometres;

        public SpringDamper(FlightPlan plan)
        {
            _stiffness = plan.StiffnessMillionths;
            _damping = _stiffness * plan.DampingMilliseconds;
            _integral = plan.IntegralMillionths;
            _windowFromNanometres = plan.IntegratorFromMicrometres * 1000L;
            _windowToNanometres = plan.IntegratorToMicrometres * 1000L;
        }

        /// <summary>Advances the integrator, and returns the wanted force per unit mass in 10⁻¹⁵ m/s²; positive repels.</summary>
        public long Demand(Link link, int goalMicrometres)
        {
            long error = link.GapNanometres - goalMicrometres * 1000L;
            long size = error < 0 ? -error : error;
            link.ErrorSumNanometres = size > _windowFromNanometres && size < _windowToNanometres
                ? IntegerMath.Clamp(link.ErrorSumNanometres + error, -LargestErrorSumNanometres, LargestErrorSumNanometres)
                : 0;
            return -(_stiffness * error + _damping * link.RateNanometresPerSecond / 1000 + _integral * link.ErrorSumNanometres);
        }
    }
}
