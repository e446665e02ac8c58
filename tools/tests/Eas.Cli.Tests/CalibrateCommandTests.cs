using System.Globalization;
using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.Runs;
using Eas.Simulator;
using Firmware.Core.Settings;

namespace Eas.Cli.Tests;

public sealed class CalibrateCommandTests
{
    private static readonly IReadOnlyDictionary<string, double> Biased = PlantSetting.Parse(["uncalibrated=1", "range_offset_m=0.08"]);

    [Fact]
    public void ItCalibratesThroughASerialPort()
    {
        using var served = new ServedRig(settings: new SimulationSettings { Plant = Plant.BenchName, Seed = 1, PlantSettings = Biased });
        served.Place(0.45);

        (int code, string output, string error) =
            Workspace.Eas("calibrate", "--port", served.Port, "--unit", "1", "--side", "right", "--gap", "0.45", "--readings", "30");

        Assert.Equal((0, ""), (code, error));
        Assert.Contains("The slope is taken as 1", output, StringComparison.Ordinal);
        Assert.InRange(served.Server.With(Stored)!.OffsetMicrometres, -82_000, -78_000);
    }

    [Fact]
    public void TheGuideAsksAgainAfterASlipAndKeepsWhatItHas()
    {
        var lab = new Lab(("", 0.3), ("0,3 m", 0.3), ("450", 0.45), ("0.45", 3), ("0.6", 0.6), ("", 0.6));

        Assert.Equal(ExitCode.Success, lab.Run());

        Assert.Contains("\"450\" is not a gap", lab.Said, StringComparison.Ordinal);
        Assert.Contains("no valid range", lab.Said, StringComparison.Ordinal);
        Assert.Matches(@"measurement_variance_m2 = \d\.\de-6", lab.Said);
        Assert.InRange(Stored(lab.Rig)!.OffsetMicrometres, -81_000, -79_000);
        Assert.InRange(Stored(lab.Rig)!.SlopeMillionths, 995_000, 1_005_000);
    }

    [Fact]
    public void NothingIsStoredAfterADryRunAnImplausibleFitCtrlCOrAMissingAnswer()
    {
        Lab dry = new(("0.3", 0.3));
        Lab unmoved = new(("0.3", 0.3), ("0.6", 0.3));
        Lab stopped = new(("0.3", 0.3), (Lab.CtrlC, 0.3));
        Lab unattended = new();

        Assert.Equal(ExitCode.Success, dry.Run(dryRun: true));
        Assert.Equal(ExitCode.RunFailed, unmoved.Run());
        Assert.Equal(ExitCode.RunFailed, stopped.Run());
        Assert.Throws<InputException>(() => unattended.Run(gapsM: [0.4, 0.6]));

        Assert.All([dry, unmoved, stopped], lab => Assert.Contains("Nothing was stored.", lab.Said, StringComparison.Ordinal));
        Assert.All([dry, unmoved, stopped, unattended], lab => Assert.Null(Stored(lab.Rig)));
    }

    [Theory]
    [InlineData("--unit 9 --side left", "--unit: must be")]
    [InlineData("--unit 1 --side up", "left or right")]
    [InlineData("--unit 1 --side left --gap 0.7", "0.3 to 0.6 m")]
    [InlineData("--unit 1 --side left --gap NaN", "0.3 to 0.6 m")]
    [InlineData("--unit 1 --side left --readings 5", "30 to 100000")]
    [InlineData("--unit 1 --side left", "--port")]
    public void BadInputIsNamedBeforeAPortIsOpened(string arguments, string cause)
    {
        (int code, _, string error) = Workspace.Eas(["calibrate", .. arguments.Split(' ')]);

        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains(cause, error, StringComparison.Ordinal);
    }

    private static SensorSettings? Stored(Rig rig) => rig.Unit(1).Board.Files.TryGetValue(CalibrationRecord.PathOf(1), out byte[]? file)
        ? CalibrationRecord.Decode(file)!.Sensors[(int)Side.Right]
        : null;

    /// <summary>A rig in virtual time, and an operator who sets a gap and then types a line at each question.</summary>
    private sealed class Lab(params (string Typed, double GapM)[] steps)
    {
        public const string CtrlC = "^C";

        public Rig Rig { get; } = new(ExperimentSource.Load("paper-3"), PlantSetting.ApplyAll(Plant.Bench, Biased), seed: 1);

        public string Said { get; private set; } = "";

        public int Run(double[]? gapsM = null, bool dryRun = false)
        {
            using var said = new StringWriter(CultureInfo.InvariantCulture);
            using var stop = new CancellationTokenSource();
            using var keyboard = new Keyboard(Rig, new(steps), stop);
            var terminal = new Terminal(said, said, Interactive: false, stop.Token) { In = keyboard };
            var guide = new CalibrationGuide(terminal, 1, Side.Right) { GapsM = gapsM ?? [], Readings = 200, DryRun = dryRun };
            int code = guide.Run(new Station(new XBeeLink(Rig.Port, Rig.RadioMode), rig: 1, session: 1));
            Said = said.ToString();
            return code;
        }
    }

    private sealed class Keyboard(Rig rig, Queue<(string Typed, double GapM)> steps, CancellationTokenSource stop) : TextReader
    {
        public override string? ReadLine()
        {
            if (!steps.TryDequeue(out (string Typed, double GapM) step))
            {
                return null;
            }

            rig.Track.Place([step.GapM]);
            if (step.Typed == Lab.CtrlC)
            {
                stop.Cancel();
            }

            return step.Typed;
        }
    }
}
