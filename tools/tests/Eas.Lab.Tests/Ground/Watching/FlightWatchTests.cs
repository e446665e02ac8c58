using Eas.Runs;

namespace Eas.Lab.Tests.Ground.Watching;

/// <summary>What the watch says before and during braking.</summary>
public class FlightWatchTests
{
    public static TheoryData<int> Seeds => [1, 2, 3, 4, 5];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ASensorThatFailsDuringBrakingIsFoundEvenPastTheDuration(int seed)
    {
        ScriptedRig rig = new ScriptedRig(seed, 0.4).Wait();
        rig.Fly(15, 0);
        rig.State = ScriptedRig.Braking;
        rig.Fly(3, 0);
        Assert.Null(rig.Watch.CauseOfTooClose());

        rig.LeftErrorM = 0.08;
        rig.Fly(1.5, 0);

        Assert.Equal(("sensors-disagree", 1), (rig.Watch.Trouble?.Reason, rig.Watch.Trouble?.Unit));
        Assert.Equal(rig.Watch.Trouble, rig.Watch.CauseOfTooClose());
    }

    [Theory]
    [InlineData(TelemetryRow.RunningState, "wrong-way")]
    [InlineData(ScriptedRig.Braking, null)]
    public void CoilsAndCourseAreNotJudgedDuringBraking(string state, string? reason)
    {
        ScriptedRig rig = new ScriptedRig(1, 0.4).Wait();
        (rig.State, rig.ForceScale) = (state, -1);

        rig.Fly(8, -1);

        Assert.Equal((reason, reason), (rig.Watch.Trouble?.Reason, rig.Watch.CauseOfTooClose()?.Reason));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ADoubtAboutTheCoilsOutlastsTheStartOfBraking(int seed)
    {
        ScriptedRig rig = new ScriptedRig(seed, 0.4).Wait();
        rig.ForceScale = -1;
        rig.Fly(8, -1, until: () => rig.Watch.CauseOfTooClose() is not null);
        Outcome? doubt = rig.Watch.CauseOfTooClose();
        Assert.NotNull(doubt);
        Assert.Null(rig.Watch.Trouble);

        (rig.State, rig.ForceScale) = (ScriptedRig.Braking, 1);
        rig.Fly(5, -1);

        Assert.Equal(doubt, rig.Watch.CauseOfTooClose());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void OffCourseIsNoDoubtAndGivesWayToASensorFault(int seed)
    {
        ScriptedRig rig = new ScriptedRig(seed, 0.7).Wait();
        rig.ForceScale = 0;
        rig.Fly(60, 1, until: () => rig.Watch.Trouble is not null);
        rig.State = ScriptedRig.Braking;
        rig.Fly(2, -1);
        Assert.Equal("off-course", rig.Watch.Trouble?.Reason);
        Assert.Null(rig.Watch.CauseOfTooClose());

        rig.LeftErrorM = 0.08;
        rig.Fly(1.5, -1);

        Assert.Equal("sensors-disagree", rig.Watch.Trouble?.Reason);
    }

    [Fact]
    public void AGapThatStraysOnlyDuringBrakingIsNotWarnedOf()
    {
        ScriptedRig rig = new ScriptedRig(1, 0.4).Wait();
        rig.Fly(3, 0);
        rig.State = ScriptedRig.Braking;
        rig.Fly(8, 1);

        Assert.InRange(rig.GapsM[0], 0.5, 0.7);
        Assert.Empty(rig.Watch.Finish(Outcome.Completed));
    }

    [Fact]
    public void AGoalThatIsReachedOnlyDuringBrakingWasNotReached()
    {
        var rig = new ScriptedRig(1, 0.4);
        rig.GoalsM[0] = 0.45;
        rig.Wait().Fly(3, 0);
        rig.State = ScriptedRig.Braking;
        rig.Fly(30, 0.1, until: () => rig.GapsM[0] > 0.45);

        RunWarning warning = Assert.Single(rig.Watch.Finish(Outcome.Completed));

        Assert.Equal("goal-not-reached", warning.Reason);
        Assert.Matches(@"ended at 0\.(39|40)\d m", warning.Message);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void CoilsThatLoseToATiltAtAWideGapAreNotBlamed(int seed)
    {
        ScriptedRig rig = new ScriptedRig(seed, 0.75).Wait();
        rig.TiltMS2 = rig.Model.StrongestN(0, 0.75) * rig.Model.SpreadPerNewton(0);

        // The tilt holds the gap, or takes it away.
        rig.Fly(120, -1, until: () => rig.Watch.CauseOfTooClose() is not null || rig.GapsM[0] < 0.7 || rig.Watch.Trouble is not null);

        Assert.Null(rig.Watch.CauseOfTooClose());
    }

    [Fact]
    public void SoundRigsThatSpeedAndBrakeAtFullCurrentRaiseNoDoubt() =>
        Assert.All(Enumerable.Range(1, 150).Select(SpeedAndBrake), doubt => Assert.True(doubt is null, doubt));

    // Pulls or pushes up to 60 mm/s, or until it is time to brake, and then brakes every link to rest.
    private static string? SpeedAndBrake(int seed)
    {
        var draw = new Random(-7919 * seed);
        double Uniform(double least, double most) => double.Lerp(least, most, draw.NextDouble());
        var rig = new ScriptedRig(seed, [.. Enumerable.Range(0, seed % 3 == 0 ? draw.Next(2, 8) : 1).Select(_ => Uniform(0.28, 0.55))])
        {
            ForceScale = Uniform(0.7, 2.5),
            NoiseM = Uniform(1.3e-3, 4e-3),
            Loss = Uniform(0, 0.2),
            LeftErrorM = Uniform(-0.02, 0.02),
        };
        rig.Wait().Fly(30, seed % 2 == 0 ? 1 : -1, until: () => rig.GapsM.Zip(rig.RatesMS)
            .Any(link => Math.Abs(link.Second) > 0.06 || link.First + link.Second is < 0.26 or > 0.9));
        rig.State = ScriptedRig.Braking;
        for (int period = 0; period < 80 && rig.Watch.CauseOfTooClose() is null && rig.GapsM.Min() > 0.21; period++)
        {
            rig.Step(link => Math.Clamp(-rig.RatesMS[link] / 0.01, -1, 1));
        }

        return rig.Watch.CauseOfTooClose() is { } cause ? $"{seed}: {cause.Message}" : null;
    }
}
