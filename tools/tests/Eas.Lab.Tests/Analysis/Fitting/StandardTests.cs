using Eas.Analysis;
using Eas.Analysis.Fitting;
using Eas.Files;

namespace Eas.Lab.Tests.Analysis.Fitting;

public class StandardTests
{
    [Theory]
    [InlineData(-99, 19, true, true)]
    [InlineData(3, 14, true, true)]
    [InlineData(-99, 24, false, true)]
    [InlineData(-20, 24, false, false)]
    [InlineData(1100, 400, false, false)]
    public void AnEstimateIsKeptIfItIsKnownOrRulesOutTheDefault(double value, double margin, bool known, bool kept)
    {
        Fitted fit = new Standard(new NumberRange(-1000, 1000), Default: 0, Share: 0.2, Floor: 15, "too short").Judge(value, margin);

        Assert.Equal((known, kept), (fit.Known, fit.Kept));
    }
}
