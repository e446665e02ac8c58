using Eas.Analysis.Fitting;
using Eas.Runs;

namespace Eas.Lab.Tests.Analysis.Fitting;

public class EndSeriesTests
{
    [Fact]
    public void CurrentFlowsWhileAUnitRunsOrBrakesAndIsBridgedWhereRowsAreLost()
    {
        static TelemetryRow Row(string state, double currentA) =>
            new() { TimeS = 0, Unit = 1, Neighbor = 2, State = state, CurrentA = currentA };

        var series = new EndSeries([Row("running", 1), Row("braking", -2), null, Row("braking", -1), Row("stopped", 2), null], 0, 2);

        Assert.Equal([1, -2, -1.5, -1, 0, 0], series.CurrentA);
    }
}
