using System.Globalization;
using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Eas.Simulator;
using Firmware.Core.Radio;

namespace Eas.Cli.Tests;

public sealed class StatusTests
{
    private static readonly Experiment Three = ExperimentSource.Load("paper-6");

    [Theory]
    [InlineData("ground:VR=100D", "The ground's radio has Zigbee firmware")]
    [InlineData("ground:VR=3012", "The ground's radio has DigiMesh firmware")]
    [InlineData("ground:MY=5", "has MY=5. Set MY=0")]
    [InlineData("2:AP=0", "Unit 2's radio has AP=0. Set AP=2")]
    [InlineData("2:BD=3", "Unit 2's radio has BD=3. Set BD=7")]
    [InlineData("3:RR=3", "Unit 3's radio has RR=3. Set RR=0")]
    [InlineData("3:MY=0", "0013A20040000003 has MY=0")]
    [InlineData("1:CH=F", "MY=1, SM=0, and the ground's CH=C, ID=3332")]
    public void AWrongSettingIsNamedWithTheRightValue(string setting, string words)
    {
        Rig rig = NewRig(0);
        var link = new XBeeLink(rig.Port, rig.RadioMode);
        IReadOnlyList<string> Problems() =>
            new RadioSurvey(link, new RadioQuery(link).Read(null)!, Three.Units, rig.RadioMode, 115_200).Problems;

        Assert.Empty(Problems());
        RadioOverride.Apply(setting, rig);
        Assert.Contains(Problems(), problem => problem.Contains(words));
    }

    [Theory]
    [InlineData("2:AP=1", "AP=1")]
    [InlineData("1:AO=1", "AO=1")]
    [InlineData("3:MY=2", "MY=2")]
    [InlineData("ground:MM=2", "MM=2")]
    [InlineData("3:RN=2", null)]
    [InlineData("3:AO=0", null)]
    public void TheVerdictIsTheSameInEveryTryThroughHeavyLoss(string setting, string? named)
    {
        Rig rig = NewRig(0.3);
        var link = new XBeeLink(rig.Port, rig.RadioMode);
        RadioOverride.Apply(setting, rig);
        for (int attempt = 0; attempt < 5; attempt++)
        {
            var survey = new RadioSurvey(link, new RadioQuery(link).Read(null)!, Three.Units, rig.RadioMode, 115_200, rig: 1);
            Outcome? refusal = survey.Refusal(Three.Units);

            Assert.Equal(named is null, refusal is null);
            Assert.Contains(named ?? "", refusal?.Message ?? "");
        }
    }

    [Fact]
    public void AUnitsRadioMustSuitTheUnitAndNeedNotBeSetLikeTheGrounds()
    {
        Rig rig = NewRig(0.02);
        RadioOverride.Apply("ground:AP=1", rig);
        var link = new XBeeLink(rig.Port, (ApiMode)1);
        Outcome? Refusal() =>
            new RadioSurvey(link, new RadioQuery(link).Read(null)!, Three.Units, (ApiMode)1, 115_200, rig: 1).Refusal(Three.Units);

        Assert.Null(Refusal());
        RadioOverride.Apply("2:AP=1", rig);
        Assert.Contains("Unit 2's radio has AP=1, but the unit was flashed with the other api_mode", Refusal()!.Message);
    }

    [Fact]
    public void AnUnreadSettingIsNotRightAndABystandersRadioRefusesNothing()
    {
        Rig rig = NewRig(0);
        var link = new XBeeLink(rig.Port, rig.RadioMode);
        RadioSettings ground = new RadioQuery(link).Read(null)!;
        RadioSettings partial = ground with { Values = ground.Values.Where(pair => pair.Key != "AP").ToDictionary() };
        RadioOverride.Apply("3:AP=1", rig);
        var survey = new RadioSurvey(link, ground, [1, 2], rig.RadioMode, 115_200);

        Assert.Contains("did not tell its AP", new RadioSurvey(link, partial, [1, 2], rig.RadioMode, 115_200).Refusal([1, 2])!.Message);
        Assert.Null(survey.Refusal([1, 2]));
        Assert.Contains("AP=1", Assert.Single(survey.Warnings([1, 2])));
    }

    [Fact]
    public void LossAndRefusalsAreReportedAndNothingArms()
    {
        Rig rig = NewRig(0.2);
        rig.Unit(2).Board.Amplifier.Faulted = true;
        var survey = new UnitSurvey(new Station(new XBeeLink(rig.Port, rig.RadioMode), 1, 7), Three, CancellationToken.None);

        Assert.Contains(survey.Problems, problem => problem.StartsWith("Unit 2 will not arm: its amplifier", StringComparison.Ordinal));
        Assert.Equal(3, survey.Table.Rows.Count);
        Assert.All(
            survey.Table.Rows.SelectMany(row => row.Skip(5).Take(2)), cell => Assert.InRange(int.Parse(cell[..^2], provider: null), 5, 40));
        Assert.False(rig.Released);
    }

    [Fact]
    public void TakingInAPlanDoesNotCountAsAPauseOfTheLoop()
    {
        Rig rig = NewRig(0);
        TextTable table = new UnitSurvey(new Station(new XBeeLink(rig.Port, rig.RadioMode), 1, 7), Three, CancellationToken.None).Table;

        int column = table.Headers.ToList().IndexOf("Longest pause ms");
        Assert.Equal(3, table.Rows.Count);
        Assert.All(table.Rows, row => Assert.InRange(double.Parse(row[column], CultureInfo.InvariantCulture), 0.5, 6));
    }

    [Fact]
    public void TheCommandSaysThatAGoodRigIsReady()
    {
        using var served = new ServedRig("paper-6");
        (int code, string output, _) = Workspace.Eas("status", "paper-6", "--port", served.Port);

        Assert.True(code == 0, output);
        Assert.Contains("Radios of a virtual rig", output);
    }

    private static Rig NewRig(double loss) => new(Three, Plant.Named(Plant.BenchName, Three) with { RadioLoss = loss }, seed: 1);
}
