using System.Text;
using Eas.Boards;
using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.Simulator;
using Firmware.Core.Radio;

namespace Eas.Cli.Tests;

/// <summary>On the virtual clock, where guard times cost nothing.</summary>
public sealed class RadioSetupTests : IDisposable
{
    private static readonly Experiment Pair = ExperimentSource.Load("paper-3");

    private readonly Rig rig = new(Pair, Plant.Bench with { RadioLoss = 0 }, seed: 1);
    private readonly Workspace work = new();

    [Theory]
    [InlineData("", 9600)]
    [InlineData("HV=1744 VR=10EF", 9600)]
    [InlineData("HV=2E46 VR=2003", 9600)]
    [InlineData("BD=0", 1200)]
    [InlineData("BD=5 CH=11 RR=3 A1=4 MM=2 EE=1 KY=5 AO=1", 38_400)]
    [InlineData("AP=1 BD=6 CH=13 ID=7E7D", 57_600)]
    [InlineData("AP=2 BD=8 CH=13 ID=7E7D GT=CE4 CC=2D", 230_400)]
    [InlineData("GT=BB8", 9600)]
    public void ARadioIsSetUpFromWhateverStateItWasLeftIn(string state, int baud)
    {
        VirtualXBee radio = PlugNew(2, state);
        RadioSetup setup = Find(Target(2));
        Assert.Equal(baud, setup.FoundBaud);
        Assert.NotEmpty(setup.Differences);

        setup.Write();
        rig.Port.Plug(rig.Port.Radio);

        Assert.Empty(setup.Differences);
        Assert.Equal([2, 7, 2, 0x0C, 0x3332, 0, 0], "AP BD MY CH ID EE RR".Split(' ').Select(command => radio.Settings[command]));
        Assert.Empty(Survey().Problems);
    }

    [Theory]
    [InlineData("VR=100D", "has Zigbee firmware")]
    [InlineData("HV=1744 VR=8073 AP=1", "has DigiMesh firmware")]
    [InlineData("SM=1", "no XBee answers at any rate")]
    public void ARadioThatCannotServeIsNamedAndLeftAlone(string state, string words)
    {
        VirtualXBee radio = PlugNew(2, state);

        Assert.Contains(words, Assert.Throws<InputException>(() => Find(Target(2))).Message);
        Assert.Equal(3, radio.Settings["BD"]);
    }

    [Fact]
    public void ARefusedSettingLeavesTheRadioAsItWas()
    {
        VirtualXBee radio = PlugNew(2, "HV=1744 VR=10EF CH=F");

        Assert.Contains("refuses BD=8", Assert.Throws<RefusedException>(Find(Target(2) with { Baud = 230_400 }).Write).Message);
        Assert.Equal((0, 0x0F), (radio.Settings["AP"], radio.Settings["CH"]));
    }

    [Fact]
    public void ARadioLeftInCommandModeIsFound()
    {
        PlugNew(2, "");
        rig.Port.TrySetBaud(9600);
        Type("");
        Assert.Equal("OK\r", Type("+++"));
        Type("ATC");

        Assert.Equal(9600, Find(Target(2)).FoundBaud);
    }

    [Fact]
    public void TheVirtualRadioWantsItsRateAndGuardTimesAndForgetsWhatWasNotWritten()
    {
        VirtualXBee radio = PlugNew(2, "");
        Type("");
        Assert.Equal("", Type("+++"));
        rig.Port.TrySetBaud(9600);
        Assert.Equal("", Type("x+++") + Type("+++x"));
        Assert.Equal("OK\rOK\rOK\rOK\rERROR\rOK\r", Type("+++") + Type("ATMY5\rATWR\rATCHF\rATCH1\rATCN\r"));
        Assert.Equal((5, 0x0F), (radio.Address, radio.Settings["CH"]));

        rig.Port.Plug(rig.Port.Radio);
        Assert.Equal((5, 0x0C), (radio.Address, radio.Settings["CH"]));
    }

    [Fact]
    public void OnlyRadiosWithTheSameKeyUnderstandEachOther()
    {
        var key = RadioKey.Create(work.PathOf("rig.key"));
        void SetUp(int? unit, RadioKey? with)
        {
            rig.Port.Plug(unit is { } number ? rig.Unit(number).Radio : rig.Port.Radio);
            Find(Target(1) with { Unit = unit, Key = with }).Write();
            rig.Port.Plug(rig.Port.Radio);
            Type("");
        }

        // What the ground's radio passes on when unit 2 sends.
        byte[]? Heard()
        {
            rig.Ether.Send(rig.Now, new Packet(rig.Unit(2).Radio, XBee.GroundAddress, [.. "formation"u8]));
            ArraySegment<byte> frame = new XBeeLink(rig.Port, rig.RadioMode).Receive(rig.Port.NowMicroseconds + 100_000);
            return frame.Count == 0 ? null : [.. frame[XBee.PayloadOffset(frame[0])..]];
        }

        SetUp(null, key);
        SetUp(1, key);
        Assert.Null(Heard());

        SetUp(2, RadioKey.Create(work.PathOf("other.key")));
        Assert.NotEqual("formation"u8.ToArray(), Assert.IsType<byte[]>(Heard()));
        Assert.Contains("EE=1 and key", Survey().Refusal(Pair.Units)!.Message);

        rig.Unit(2).Radio.Set("HV", 0x1744);
        SetUp(2, RadioKey.Load(work.PathOf("rig.key")));
        Assert.Equal("formation"u8.ToArray(), Heard());
        Assert.Empty(Survey().Problems);
        Assert.Empty(new UnitSurvey(new Station(new XBeeLink(rig.Port, rig.RadioMode), 1, 7), Pair, CancellationToken.None).Problems);
    }

    public void Dispose() => work.Dispose();

    private static RadioTarget Target(int unit) => RadioTarget.For(UnitCatalog.Load($"unit-{unit}"), ground: false);

    private VirtualXBee PlugNew(int unit, string state)
    {
        VirtualXBee radio = rig.Unit(unit).Radio;
        radio.RestoreFactoryState();
        Array.ForEach(state.Split(' ', StringSplitOptions.RemoveEmptyEntries), setting => RadioOverride.Apply($"{unit}:{setting}", rig));
        rig.Port.Plug(radio);
        Type("");
        return radio;
    }

    private RadioSetup Find(RadioTarget target) => new(rig.Port, "virtual", target, CancellationToken.None);

    private RadioSurvey Survey()
    {
        var link = new XBeeLink(rig.Port, rig.RadioMode);
        return new RadioSurvey(link, new RadioQuery(link).Read(null)!, Pair.Units, rig.RadioMode, 115_200);
    }

    // Returns what comes within a guard time and a bit.
    private string Type(string text)
    {
        rig.Port.Write(Encoding.ASCII.GetBytes(text));
        var answer = new StringBuilder();
        byte[] chunk = new byte[64];
        for (long until = rig.Port.NowMicroseconds + 1_200_000; rig.Port.Read(chunk, until) is > 0 and int count;)
        {
            answer.Append(Encoding.ASCII.GetString(chunk, 0, count));
        }

        return answer.ToString();
    }
}
