using System.Globalization;
using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Eas.Simulator;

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
