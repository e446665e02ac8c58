using Eas.Files;
using Eas.Radios;
using Eas.Runs;
using Firmware.Core.Radio;

namespace Eas.Ground;

/// <summary>Finds the XBee on a USB adapter, whatever its serial rate and mode, and gives it a rig's settings.</summary>
public sealed class RadioSetup
{
    private const int ResetMicroseconds = 1_000_000;
    private const int Tries = 8;

    private readonly IAdapterPort port;
    private readonly string portName;
    private readonly RadioTarget target;
    private readonly CommandMode text;
    private readonly CancellationToken cancel;

    /// <summary>Finds the radio and reads it. That changes nothing.</summary>
    /// <exception cref="InputException">No radio answers, or it has the wrong firmware.</exception>
    public RadioSetup(IAdapterPort port, string portName, RadioTarget target, CancellationToken cancel)
    {
        (this.port, this.portName, this.target, this.cancel) = (port, portName, target, cancel);
        text = new CommandMode(port);
        Found = Find() ?? throw new InputException(
            $"--port {portName}: no XBee answers at any rate from {SerialRates.Standard[0]} to {SerialRates.Standard[^1]} baud. "
            + $"{PortReaders.Advice(portName)} Check that this is the adapter's port, and that the module sits the right way round. "
            + "One that was set to sleep (SM), to parity (NB) or to flow control (D6) needs XCTU's recovery.");
        if (RadioRules.WrongFirmware(Found) is { } wrong)
        {
            throw new InputException($"{wrong} Nothing was changed.");
        }
    }

    public RadioSettings Found { get; }

    public int FoundBaud { get; private set; }

    /// <summary>What the radio said after it was written and restarted; null until then.</summary>
    public RadioSettings? Written { get; private set; }

    /// <summary>How the radio differs from its target now. A key cannot be read, so it is not compared.</summary>
    public IReadOnlyList<string> Differences => target.Differences(Written ?? Found);

    public TextTable Table => RadioSettings.Table(
        Found.IsVirtual ? $"{Found.Owner}, which is virtual" : Found.Owner,
        Written is null ? [("found", Found)] : [("found", Found), ("read back", Written)],
        Differences);

    /// <summary>Restores the factory's settings, stores the target's over them, restarts the radio, and reads it back.</summary>
    /// <exception cref="RefusedException">The radio refuses a setting, or stops answering.</exception>
    public void Write()
    {
        if (Found.Unread.Any())
        {
            throw Lost($"did not tell its {string.Join(", ", Found.Unread)}, so nothing was changed");
        }

        Enter();
        Order("RE", "a return to its factory settings");
        foreach ((string command, long value) in target.Settings.Where(setting => Found[setting.Command] is not null))
        {
            Order($"{command}{value:X}", $"{command}={value:X}");
        }

        if (target.Key is { } secret)
        {
            Order($"KY{secret.Hex}", "the key");
        }

        Order("WR", "to store its settings");

        // Some firmware takes the new rate up with WR, and some only when command mode ends.
        text.Leave();
        if (!port.TrySetBaud(target.Baud))
        {
            throw new RefusedException($"The radio now has {target.Baud} baud, which this adapter lacks. Use another adapter.");
        }

        text.Leave();

        // Only what outlasts a restart was really stored.
        var query = new RadioQuery(new XBeeLink(port, target.Mode));
        bool restarted = query.Tell("FR", Tries) is not null;
        text.Wait(ResetMicroseconds);
        Written = restarted && query.Read(null) is { } read
            ? read with { Unit = target.Unit }
            : throw Lost($"took its settings, but does not answer with them at {target.Baud} baud");
    }

    private RadioSettings? Find()
    {
        int[] rates = [.. new[] { SerialRates.Factory, target.Baud }.Union(SerialRates.Standard.Reverse())];
        return FirstAt(rates, ReadByFrames)
            ?? FirstAt(rates, () => ReadByText(CommandMode.UsualGuardMicroseconds))
            ?? FirstAt(rates[..2], () => ReadByText(CommandMode.LongestGuardMicroseconds));
    }

    private RadioSettings? FirstAt(int[] rates, Func<RadioSettings?> read)
    {
        foreach (int baud in rates)
        {
            cancel.ThrowIfCancellationRequested();
            if (port.TrySetBaud(baud) && read() is { } radio)
            {
                FoundBaud = baud;
                return radio with { Unit = target.Unit };
            }
        }

        return null;
    }

    // Frames need no guard times, and are all that some Zigbee firmware speaks. The first query and its answer hold no byte that
    // needs escaping, so they pass in both API modes.
    private RadioSettings? ReadByFrames()
    {
        text.Leave();
        byte[]? mode = new RadioQuery(new XBeeLink(port, ApiMode.Escaped)).Tell("AP", tries: 1);
        RadioSettings? radio = mode is [1 or 2] ? new RadioQuery(new XBeeLink(port, (ApiMode)mode[0])).Read(null) : null;
        text.RestartSilence();
        return radio;
    }

    private RadioSettings? ReadByText(int guardMicroseconds)
    {
        if (!text.Enter(guardMicroseconds))
        {
            return null;
        }

        RadioSettings? radio = text.Read(null);
        text.Leave();
        return radio;
    }

    private void Enter()
    {
        if (Found["AP"] is 1 or 2)
        {
            // It may have been given another guard time or command character.
            var query = new RadioQuery(new XBeeLink(port, (ApiMode)Found["AP"]!.Value));
            query.Tell("GT", Tries, 0x03, 0xE8);
            query.Tell("CC", Tries, (byte)'+');
            text.RestartSilence();
        }

        if (!text.Enter(CommandMode.UsualGuardMicroseconds) && !text.Enter(CommandMode.LongestGuardMicroseconds))
        {
            throw Lost("does not enter command mode, so nothing was stored");
        }

        cancel.ThrowIfCancellationRequested();
    }

    private void Order(string command, string what)
    {
        bool? agreed = text.Tell(command);
        if (agreed == true)
        {
            return;
        }

        // A restart drops what was not stored.
        text.Tell("FR");
        throw agreed is null
            ? Lost($"did not answer when it was given {what}")
            : new RefusedException($"{Found.Owner} refuses {what}, and keeps the settings that it had." + command[..2] switch
            {
                "BD" => " A Series 1 has no standard rate above 115,200 baud. Change baud in the board file.",
                "CH" => " PRO modules lack the outer channels. Give --channel a value from C to 17.",
                _ => "",
            });
    }

    private RefusedException Lost(string what) => new($"{Found.Owner} {what}. {PortReaders.Advice(portName)} Then try again.");
}
