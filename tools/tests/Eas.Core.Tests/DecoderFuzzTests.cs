using CsCheck;
using Firmware.Core;
using Firmware.Core.Control;
using Firmware.Core.Maths;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Settings;
using Firmware.Tests.Core;

namespace Eas.Core.Tests;

/// <summary>Most inputs are valid ones with a few bytes changed and a new CRC, since random bytes never pass the CRC.</summary>
public class DecoderFuzzTests
{
    private static readonly Gen<(int At, byte Value)[]> Edits = Gen.Int[0, 999].Select(ParserFuzzTests.Awkward).Array[0, 3];
    private static readonly Gen<int> LengthChanges = Gen.OneOf(Gen.Const(0), Gen.Const(0), Gen.Int[-70, 20]);

    [Fact]
    public void TheMessageDecoderTakesOnlyWhatEncodesToTheSameLength()
    {
        int taken = 0;
        Gen.Select(Gen.Int[0, 6], Edits, LengthChanges).ForAll(20_000, sample =>
        {
            byte[] payload = Edited(Encode(Messages(0)[sample.Item1]), sample.Item2, sample.Item3, sealAgain: true);
            MessageDecoder decoder = new();
            bool open = decoder.Open(payload, 0, payload.Length);
            Assert.Equal(payload.Length is >= 8 and <= Protocol.LongestMessage, open);
            foreach (Message message in Messages(0).Where(message => open && decoder.Read(message)))
            {
                Assert.Equal(payload.Length, Encode(message).Length);
                taken++;
            }
        });
        Assert.InRange(taken, 5000, 15_000);
    }

    [Fact]
    public void APlanThatDecodesIsCanonicalAndCanBeFlown()
    {
        int taken = 0;
        Gen.Select(Permitted.Plans, Edits, LengthChanges).ForAll(5000, sample =>
        {
            byte[] bytes = Edited(sample.Item1.Encode(), sample.Item2, sample.Item3, sealAgain: false);
            if (FlightPlan.Decode(Bytes.Resized(bytes, FlightPlan.LongestEncoding), bytes.Length) is { } plan)
            {
                Assert.Equal(bytes, plan.Encode());
                Controller.Create(plan, Examples.Settings(plan.Units[1])).RunPeriod(0);
                taken++;
            }
        });
        Assert.InRange(taken, 1000, 4000);
    }

    [Fact]
    public void SettingsThatDecodeMakeAUnit()
    {
        int taken = 0;
        Gen.Select(Permitted.Settings, Edits, LengthChanges).ForAll(5000, sample =>
        {
            byte[] file = Edited(sample.Item1.Encode(), sample.Item2, sample.Item3, sealAgain: true);
            if (UnitSettings.Decode(file) is { } settings)
            {
                Assert.Equal(file.Length, settings.Encode().Length);
                new Unit(settings, 0).BeginPeriod(100_000, false);
                taken++;
            }
        });
        Assert.InRange(taken, 500, 4000);
    }

    [Fact]
    public void NoTrafficArmsAUnitWithoutItsTicket()
    {
        Gen<int> kinds = Gen.Int[0, 6];
        var cases = Gen.Select(Gen.Bool, Gen.Select(kinds, Edits, LengthChanges, ParserFuzzTests.Awkward.Array[0, 20]).Array[30]);
        cases.ForAll(500, sample =>
        {
            GroundStub ground = new();
            ground.Prepare();
            if (sample.Item1)
            {
                ground.Arm();
            }

            foreach ((int kind, (int, byte)[] edits, int change, byte[] garbage) in sample.Item2)
            {
                Message message = Messages(~ground.Unit.Session.Ticket & 0xFFFF)[kind];
                byte[] payload = Edited(Encode(message), edits, change, sealAgain: true);
                foreach (byte[] chunk in garbage.Concat(GroundStub.Frame(payload, payload.Length)).Chunk(50))
                {
                    ground.Deliver(chunk);
                }

                ground.Now += 100_000;
                ground.Unit.CloseWindow(ground.Now);
                ground.Unit.BeginPeriod(ground.Now, false);
                Assert.True(sample.Item1 || !ground.Unit.Supervisor.Committed);
                Assert.True(ground.Unit.Supervisor.State == UnitState.Running || !ground.Unit.Supervisor.GateOpen);
            }
        });
    }

    private static Message[] Messages(int ticket) =>
    [
        new SyncMessage { Period = 101, Command = SyncCommand.Run, StartPeriod = 103, ReferenceAge = 1 },
        new PlanMessage { Ticket = ticket, PlanLength = 48, PieceLength = 48 },
        new ArmMessage { Ticket = ticket },
        new GoalMessage { Revision = 1, LinkCount = 2 },
        new StatusMessage(),
        new TelemetryMessage { LinkCount = 2 },
        new ForceMessage { EndCount = 2 },
    ];

    private static byte[] Encode(Message message)
    {
        MessageEncoder encoder = new(Examples.Rig);
        encoder.Write(message, 1, 500);
        return encoder.Bytes[..encoder.Seal()];
    }

    private static byte[] Edited(byte[] valid, (int At, byte Value)[] edits, int lengthChange, bool sealAgain)
    {
        byte[] bytes = Bytes.Resized(valid, Math.Max(2, valid.Length + lengthChange));
        foreach ((int at, byte value) in edits)
        {
            bytes[at % bytes.Length] = value;
        }

        if (sealAgain)
        {
            Crc16.Append(bytes, bytes.Length - 2);
        }

        return bytes;
    }
}
