using Eas.Boards;
using Eas.VirtualBoard;
using Firmware.Core.Settings;

namespace Eas.Simulator;

/// <summary>One satellite: the firmware on a virtual board built from the unit's description, with its radio.</summary>
public sealed class VirtualUnit
{
    // Main's loop around a pass: a null test, a call and a branch.
    private const int LoopCost = Costs.Call + (4 * Costs.Instruction);

    private readonly FirmwareImage image;
    private Action? pass;
    private long bootAt;

    internal VirtualUnit(UnitDescription description, UnitSettings settings, Board board, Ether ether, long powerOnAt)
    {
        Description = description;
        Board = board;
        Radio = ether.AddRadio(description.Number, settings.RadioMode, board.Uart.CharacterTime, board.Uart.Receive);
        board.Uart.Sent += Radio.Take;
        board.Files[UnitSettings.FilePath] = settings.Encode();

        // The static initialisers run on whichever board is active, and must not cost this one its time.
        new Board(board.Wiring, new Processor(1, 0), board.Amplifier, []).Activate();
        image = FirmwareImage.Instance;
        board.Processor.WaitUntil(powerOnAt);
        Reset();
    }

    public UnitDescription Description { get; }

    public Board Board { get; }

    public VirtualXBee Radio { get; }

    /// <summary>The program stands still, and its pins stay as they are.</summary>
    public bool Hung { get; set; }

    /// <summary>What ended the program, if anything did. As on a board, it then stays dead until a reset.</summary>
    public Exception? Crash { get; private set; }

    /// <summary>Resets the ESP32, and holds it in reset for a time.</summary>
    public void Reset(long holdFor = 0)
    {
        Board.Reset();
        pass = null;
        Crash = null;
        bootAt = Board.Processor.Now + holdFor + Costs.Boot;
    }

    /// <summary>Runs whole passes of the firmware's loop until its time has reached <paramref name="time"/>.</summary>
    internal void RunUntil(long time)
    {
        Processor processor = Board.Processor;
        if (processor.Now >= time)
        {
            return;
        }

        Board.Activate();
        try
        {
            if (bootAt < time && !Hung)
            {
                processor.WaitUntil(bootAt);
                bootAt = long.MaxValue;
                pass = image.Boot(processor);
            }

            while (pass is not null && !Hung && processor.Now < time)
            {
                Runtime.Charge(LoopCost);
                pass();
                Board.Settle();
            }
        }
        catch (Exception error)
        {
            (pass, Crash) = (null, error);
        }

        if (processor.Now < time)
        {
            processor.WaitUntil(time);
            Board.Uart.CatchUp(time);
        }
    }
}
