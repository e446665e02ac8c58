using Eas.Experiments;
using Eas.SelfTest;
using Eas.VirtualBoard;

namespace Eas.Simulator.Tests;

public class SelfTestTests
{
    private static readonly Experiment Three = ExperimentSource.Load("paper-6");

    [Theory]
    [InlineData("paper-3", "", 1)]
    [InlineData("paper-6", "force_scale=0.5", 0.5)]
    [InlineData("paper-7", "force_scale=2 friction_n_s_m=0.3 tilt_force_n=0.0001", 2)]
    [InlineData("paper-6", "cpu_scale=3 radio_loss=0.2", 1)]
    [InlineData("chain-5", "", 1)]
    public void ASoundRigPassesWithinAMinuteAndIsLeftAsItWas(string experiment, string options, double scale)
    {
        var rig = new SelfTested(ExperimentSource.Load(experiment), options);
        SelfTestResult result = rig.Run();

        Assert.True(result.Passed, SelfTestText.Of(result));
        Assert.InRange(rig.Seconds, 0, 60);
        Assert.All(result.Links, link => Assert.InRange((link.ForceScale!.Value - scale) / link.ForceScaleSd!.Value, -3.5, 3.5));
        Assert.All(rig.MovedM, moved => Assert.InRange(moved, -0.01, 0.01));
        Assert.All(rig.RatesMS, rate => Assert.InRange(rate, -1e-3, 1e-3));
    }

    [Theory]
    [InlineData("paper-6", "coil-reversed:1", "unit 1", "or else units 2 and 3")]
    [InlineData("paper-6", "coil-reversed:2 force_scale=2", "unit 2", "or else units 1 and 3")]
    [InlineData("paper-6", "coil-reversed:3 force_scale=0.5", "unit 3", "or else units 2 and 1")]
    [InlineData("paper-3", "coil-reversed:2", "unit 1 or unit 2", "cannot tell")]
    [InlineData("paper-6", "coil-open:1", "unit 1", "leaves units 2 and 3 untested")]
    [InlineData("paper-6", "coil-open:3", "unit 3", "coils work")]
    [InlineData("paper-3", "coil-open:1", "unit 1 or unit 2", "cannot tell")]
    [InlineData("chain-5", "coil-open:3", "unit 3", "coils work")]
    public void AFaultyCoilIsNamedAsFarAsForcesShowIt(string experiment, string options, string subject, string caveat)
    {
        SelfTestResult result = new SelfTested(ExperimentSource.Load(experiment), options).Run();

        Finding coil = Assert.Single(result.Checks, check => check.Check.StartsWith("coil-", StringComparison.Ordinal));
        Assert.Equal((options.Split(':')[0], subject, Verdict.Fail), (coil.Check, coil.Subject, coil.Verdict));
        Assert.Contains(caveat, coil.Result);
        Assert.All(SelfTestText.Of(result).Split('\n'), line => Assert.InRange(line.Length, 0, 80));
    }

    [Fact]
    public void TwoFaultsAmongEightUnitsAreBothNamed()
    {
        SelfTestResult result = new SelfTested(SelfTested.Row([.. Enumerable.Repeat(0.4, 7)]), "coil-reversed:2 coil-open:6").Run();
        Assert.Equal(
            [("coil-reversed", "unit 2"), ("coil-open", "unit 6")],
            result.Checks.Where(check => check.Verdict != Verdict.Pass && check.Check != "force")
                .Select(check => (check.Check, check.Subject)));
    }

    [Theory]
    [InlineData("radio-silent:3", "radio-settings unit")]
    [InlineData("amplifier-fault:3", "unit")]
    [InlineData("sensor-no-target:3", "sensor")]
    [InlineData("uncalibrated=1", "sensor")]
    [InlineData("calibration_mismatch_m=0.06", "ends-agree")]
    public void AnUnsafeRigGetsNoCurrentAndItsOtherChecks(string options, string failing)
    {
        var rig = new SelfTested(Three, options);
        SelfTestResult result = rig.Run(_ => throw new InvalidOperationException("It must not ask."));

        Assert.Equal(failing.Split(' '), Failed(result));
        Assert.Equal(0, rig.PeakA);
        Assert.NotNull(result.Units[0].CpuScale);
        Assert.All(
            result.Checks.Where(check => check.Check is "push" or "force"), check => Assert.Equal(Verdict.NotMeasured, check.Verdict));
    }

    [Theory]
    [InlineData("calibration_mismatch_m=0.022", "ends-agree")]
    [InlineData("range_noise_m=0.008", "sensor")]
    [InlineData("radio_loss=0.5", "radio-loss")]
    [InlineData("cpu_scale=4.6", "speed")]
    [InlineData("force_scale=4", "force")]
    public void ALesserFaultFailsItsCheck(string options, string failing) =>
        Assert.Contains(failing, Failed(new SelfTested(SelfTested.Row(0.4), options).Run()));

    [Theory]
    [InlineData(0.28)]
    [InlineData(1.0)]
    public void AGapThatCannotBeTestedDoesNotPass(double gapM)
    {
        SelfTestResult result = new SelfTested(SelfTested.Row(gapM)).Run();
        Assert.Equal((false, ForceKind.Unknown), (result.Passed, result.Links[0].Force));
        Assert.Empty(Failed(result));
    }

    [Fact]
    public void ARadioThatWouldBreakAFlightIsNamedAndNothingIsPushed()
    {
        var rig = new SelfTested(Three);
        RadioOverride.Apply("2:AP=1", rig.Rig);
        Finding radios = rig.Run().Checks[0];
        Assert.Equal((Verdict.Fail, 0), (radios.Verdict, rig.PeakA));
        Assert.Contains("AP=1", radios.Cure);
    }

    [Fact]
    public void ANoLetsNoCurrentFlow()
    {
        var rig = new SelfTested(Three);
        Assert.Equal((false, 0), (rig.Run(_ => false).Passed, rig.PeakA));
    }

    [Theory]
    [InlineData(0.45, true)]
    [InlineData(0.28, false)]
    public void GapsAreMeasuredAgainAfterASlowYes(double gapM, bool pushes)
    {
        var rig = new SelfTested(Three);
        SelfTestResult result = rig.Run(_ =>
        {
            rig.Rig.Track.Place([gapM, 0.4]);
            rig.Wait(20);
            return true;
        });
        Assert.Equal((pushes, pushes), (result.Passed, rig.PeakA > 0));
        Assert.Equal(gapM, result.Links[0].GapM!.Value, 0.003);
    }

    [Fact]
    public void AGliderThatDriftsAwayEndsThePush()
    {
        SelfTestResult result = new SelfTested(Three, "tilt_force_n=0.01").Run();
        Assert.Contains(result.Checks, check => check is { Check: "push", Verdict: Verdict.Fail } && check.Result.Contains("drifted"));
        Assert.DoesNotContain(result.Links, link => link.Force is ForceKind.Reversed or ForceKind.Absent);
    }

    [Theory]
    [InlineData(7)]
    [InlineData(18)]
    public void AStopEndsTheTestWithTheCoilsOff(double atS)
    {
        var rig = new SelfTested(Three);
        using var stop = new CancellationTokenSource();
        rig.Rig.At(Nanoseconds.FromSeconds(atS), stop.Cancel);
        SelfTestResult result = rig.Run(cancel: stop.Token);

        Assert.Equal((false, atS > 10), (result.Passed, rig.PeakA > 0));
        Assert.Empty(Failed(result));
        Assert.InRange(rig.Seconds, atS, atS + 1);
        Assert.DoesNotContain(rig.Rig.Units, unit => unit.Board.Amplifier.Running);
    }

    private static IEnumerable<string> Failed(SelfTestResult result) =>
        result.Checks.Where(check => check.Verdict == Verdict.Fail).Select(check => check.Check).Distinct();
}
