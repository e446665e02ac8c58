using Eas.Experiments;
using Eas.Runs;
using Firmware.Core.Maths;
using Firmware.Core.Messages;

namespace Eas.Simulator.Tests;

public class ArmingTests
{
    private static readonly Experiment Three = Flown.Short("paper-6", 2);

    [Theory]
    [InlineData("sensor-no-target:1@boot", "sensor-no-target", 1)]
    [InlineData("sensor-frozen:3@boot", "sensor-frozen", 3)]
    [InlineData("sensor-unplugged:2@boot", "sensor-not-answering", 2)]
    [InlineData("sensor-spike:3@boot", "ends-disagree", 1)]
    [InlineData("i2c-stuck:3@boot", "bus-stuck", 3)]
    [InlineData("amplifier-fault:2@boot", "amplifier-fault", 2)]
    [InlineData("radio-silent:3@boot", "no-answer", 3)]
    public void AFaultFromPowerOnIsRefusedByName(string fault, string reason, int unit) =>
        AssertRefused(new Flown(Three, [fault]), reason, unit);

    [Fact]
    public void AnUncalibratedSensorIsRefused() => AssertRefused(
        new Flown(Three, describe: unit => unit.Number == 3 ? unit with { LeftSensor = new(0.2, null) } : unit), "sensor-uncalibrated", 3);

    [Fact]
    public void AMissingSensorIsRefused() =>
        AssertRefused(new Flown(Three, describe: unit => unit.Number == 1 ? unit with { RightSensor = null } : unit), "sensor-missing", 1);

    [Fact]
    public void AUnitOfAnotherRigIsNotHeard() =>
        AssertRefused(new Flown(Three, describe: unit => unit.Number == 3 ? unit with { Rig = 2 } : unit), "no-answer", 3);

    [Theory]
    [InlineData(0.4, 0.26, "goal-too-close")]
    [InlineData(0.22, 0.4, "too-close")]
    public void GapsNearTheMinimumAreRefused(double startM, double goalM, string reason) => AssertRefused(
        new Flown(new ExperimentOverrides { StartM = [startM], GoalM = [goalM] }.ApplyTo(Flown.Short("paper-3", 2))), reason, null);

    [Fact]
    public void AUnitThatNeverLearnsTheReferenceHasNoLock()
    {
        var run = new Flown(Three);
        run.Rig.Ether.Interference = packet => Is(packet, MessageType.Sync) ? Changed(packet, index: 13, value: 0) : packet;
        AssertRefused(run, "no-phase-lock", 2);
    }

    [Fact]
    public void AUnitWithOtherParametersIsRefused()
    {
        // Byte 26 of the first piece is the lowest of the stiffness.
        var run = new Flown(Three);
        run.Rig.Ether.Interference = packet =>
            Is(packet, MessageType.Plan) && packet is { Destination: 3 } && packet.Payload[10] == 0 ? Changed(packet, 26, 7) : packet;
        AssertRefused(run, "parameters-differ", 3);
    }

    [Fact]
    public void AUnitOfAnotherProtocolVersionIsNamed()
    {
        // To the units the ground speaks the next version, and to the ground they do.
        var run = new Flown(Three);
        run.Rig.Ether.Interference = packet => Changed(packet, 0, Protocol.Version + 1);
        AssertRefused(run, "protocol-differs", null);
    }

    private static bool Is(Packet packet, MessageType type) => packet.Payload[1] == (byte)type;

    private static Packet Changed(Packet packet, int index, byte value)
    {
        byte[] payload = [.. packet.Payload];
        payload[index] = value;
        Crc16.Append(payload, payload.Length - Protocol.CrcLength);
        return packet with { Payload = payload };
    }

    private static void AssertRefused(Flown run, string reason, int? unit)
    {
        run.Fly();
        Assert.Equal((RunStatus.Refused, reason, unit ?? run.Outcome.Unit), (run.Outcome.Status, run.Outcome.Reason, run.Outcome.Unit));
        Assert.Contains(run.Events, logged => logged.Name == reason);
        Assert.Empty(run.LastCurrentS);
    }
}
