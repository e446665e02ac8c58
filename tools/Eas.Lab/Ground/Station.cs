using Eas.Runs;
using Firmware.Core.Messages;
using Firmware.Core.Radio;
using Firmware.Core.Timing;

namespace Eas.Ground;

/// <summary>One session with a rig: a sync each period, at most one command behind it, and what the units say in their slots.</summary>
/// <param name="link">The ground's radio.</param>
/// <param name="rig">The rig's number, as in its units' settings.</param>
/// <param name="session">A number from 0 to 65,535 that earlier sessions are unlikely to have had.</param>
public sealed class Station(XBeeLink link, int rig, int session)
{
    // Far enough behind the sync not to merge with it in a unit's UART, and before the first slot.
    private const int CommandMicroseconds = 12_000;

    // The longest message of forces, and the most that the radio delays one, lie between it and a command.
    private const int BehindForcesMicroseconds = 24_000;

    private const int ReferenceTimeoutPeriods = 20;

    // A report that claims a period further from ours than this is a recording, or from a unit that has lost count.
    private const int ReportWindowPeriods = 50;

    // By then the last answers to a station that has just ended have come.
    private const int EchoPeriods = 2;

    // Two units' reports and a sync in each leave little to chance, even at 30 % loss.
    private const int OverhearPeriods = 4;

    private readonly MessageEncoder encoder = new(rig);
    private readonly MessageDecoder decoder = new();
    private readonly UnitContact[] contacts = [.. Enumerable.Range(1, Protocol.MostUnits).Select(number => new UnitContact(number))];
    private readonly long origin = link.NowMicroseconds;
    private int referencedPeriod = -1;

    /// <summary>Each new report, with its sender.</summary>
    public event Action<UnitContact, UnitReport>? Heard;

    /// <summary>Each sync that is sent, by its period. A computer that stalls leaves some out.</summary>
    public event Action<int>? Synced;

    /// <summary>Each answer to a <see cref="RecallMessage"/>, with its sender's number.</summary>
    internal event Action<int, InputsMessage>? Recalled;

    /// <summary>The period of the latest sync.</summary>
    public int Period { get; private set; } = -1;

    /// <summary>What the following syncs ask for.</summary>
    public SyncCommand Command { get; set; }

    public int StartPeriod { get; set; }

    /// <summary>Who may keep time for the others, best first; null for all. A bystander could restart and drag them along.</summary>
    public IReadOnlyCollection<UnitContact>? Timekeepers { get; set; }

    /// <summary>Set once another ground station has been heard at work on this rig. To wait for it would be to start unannounced.</summary>
    public Outcome? Busy { get; private set; }

    /// <summary>Asked in each period, once the last period's reports are in, for the forces of a law or the brake.</summary>
    internal Func<Message?>? Forces { get; set; }

    internal bool IsRealTime => link.IsRealTime;

    /// <summary>The number in every frame. Unless it is set it needs no escape, which would cost a unit twice the time.</summary>
    internal int Session { get; init; } = Plain(session >> 8) << 8 | Plain(session);

    /// <summary>Units 1 to 8, heard or not.</summary>
    public IReadOnlyList<UnitContact> Contacts => contacts;

    public UnitContact this[int unit] => contacts[unit - 1];

    /// <summary>When a period's sync is due, by the port's clock.</summary>
    public long TimeOf(int period) => origin + ((long)period * PhaseClock.PeriodMicroseconds);

    /// <summary>Spends one period. After a stall of the computer it skips the periods that have passed.</summary>
    /// <param name="command">A message for <paramref name="unit"/>, or for all.</param>
    public void Tick(Message? command = null, int unit = Protocol.AllUnits)
    {
        long elapsed = link.NowMicroseconds - origin + PhaseClock.PeriodMicroseconds - CommandMicroseconds;
        Period = Math.Max(Period + 1, (int)(elapsed / PhaseClock.PeriodMicroseconds));
        Listen(TimeOf(Period));
        Send(NextSync(), Protocol.AllUnits);
        Synced?.Invoke(Period);
        if (Forces is not null)
        {
            Listen(TimeOf(Period) + CommandMicroseconds);
            if (Forces() is { } forces)
            {
                Send(forces, Protocol.AllUnits);
            }
        }

        if (command is not null)
        {
            Listen(TimeOf(Period) + (Forces is null ? CommandMicroseconds : BehindForcesMicroseconds));
            Send(command, unit);
        }

        // The caller gets the last few milliseconds for its own work, so that it does not delay the next sync.
        Listen(TimeOf(Period + 1) - (CommandMicroseconds / 2));
    }

    /// <summary>Keeps the session going, so that the units report, while the caller waits for something else.</summary>
    public T While<T>(Func<T> waiting)
    {
        Task<T> waited = Task.Factory.StartNew(waiting, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (!waited.IsCompleted && Busy is null)
        {
            Tick();
        }

        return waited.GetAwaiter().GetResult();
    }

    /// <summary>Listens for another ground station without a word of its own, which could disturb a flight.</summary>
    internal Outcome? Overhear()
    {
        Listen(TimeOf(EchoPeriods + OverhearPeriods));
        return Busy;
    }

    /// <summary>Whether a value's low byte goes on the line as it is.</summary>
    internal static bool IsPlain(int value) => (value & 0xFF) is not (XBee.StartByte or XBee.EscapeByte or 0x11 or 0x13);

    private static int Plain(int value) => (IsPlain(value) ? value : value ^ 0x40) & 0xFF;

    // The first unit that is answering keeps time for the others. The ground only passes its finding on.
    private SyncMessage NextSync()
    {
        var sync = new SyncMessage { Period = Period, Command = Command, StartPeriod = StartPeriod };
        UnitReport? reference = (Timekeepers ?? contacts)
            .FirstOrDefault(contact => contact.Report is not null && Period - contact.HeardInPeriod <= ReferenceTimeoutPeriods)?.Report;
        if (reference is { SyncOffsetMicroseconds: not Protocol.NoOffset } && reference.Period > referencedPeriod
            && Period - reference.Period is > 0 and < PhaseClock.History)
        {
            referencedPeriod = reference.Period;
            sync.ReferenceAge = Period - reference.Period;
            sync.ReferenceOffsetMicroseconds = reference.SyncOffsetMicroseconds;
        }

        return sync;
    }

    private void Send(Message message, int unit)
    {
        link.Sessions.Add(Session);
        encoder.Write(message, unit, Session);
        link.Transmit(unit == Protocol.AllUnits ? XBee.BroadcastAddress : unit, encoder.Bytes, encoder.Seal());
    }

    private void Listen(long untilMicroseconds)
    {
        while (link.Receive(untilMicroseconds) is { Count: > 0, Array: { } bytes } frame)
        {
            if (!decoder.OpenFrame(bytes, frame.Count) || decoder.Rig != rig)
            {
                continue;
            }

            if (decoder.Type >= MessageType.Status && decoder.Unit is >= 1 and <= Protocol.MostUnits)
            {
                Take(this[decoder.Unit]);
            }
            else if (decoder.Type == MessageType.Sync)
            {
                NoteSyncOf(decoder.Session);
            }
        }
    }

    private void NoteSyncOf(int heardSession)
    {
        if (!link.Sessions.Contains(heardSession) && link.NowMicroseconds > TimeOf(EchoPeriods))
        {
            Busy ??= new Outcome(
                RunStatus.Refused, "unit-busy", $"Rig {rig} is busy: its units follow another ground station. End that one first.");
        }
    }

    private void Take(UnitContact contact)
    {
        UnitReport report = decoder.Type switch
        {
            MessageType.Telemetry => new TelemetryMessage(),
            MessageType.Readings => new ReadingsMessage(),
            MessageType.Description => new DescriptionMessage(),
            MessageType.Bench => new BenchMessage(),
            _ => new StatusMessage(),
        };
        if (decoder.Version != Protocol.Version)
        {
            contact.ForeignVersion = decoder.Version;
        }
        else if (decoder.Session != Session)
        {
            contact.InOtherSession = true;

            // The other station may be out of our radio's reach, but a unit says when it has just heard it.
            if (decoder.Read(report) && report.SyncOffsetMicroseconds != Protocol.NoOffset)
            {
                NoteSyncOf(decoder.Session);
            }
        }
        else if (decoder.Type == MessageType.Inputs && new InputsMessage() is var answer && decoder.Read(answer))
        {
            Recalled?.Invoke(contact.Number, answer);
        }
        else if (decoder.Read(report) && report.Period > (contact.Report?.Period ?? -1)
            && Math.Abs(report.Period - Period) <= ReportWindowPeriods)
        {
            contact.Take(report, Period);
            Heard?.Invoke(contact, report);
        }
    }
}
