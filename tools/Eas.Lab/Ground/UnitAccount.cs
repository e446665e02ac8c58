using Eas.Runs;
using Firmware.Core;
using Firmware.Core.Messages;
using Firmware.Core.Settings;

namespace Eas.Ground;

/// <summary>Puts together what a unit says of itself: see <see cref="SelfDescription"/>.</summary>
public sealed class UnitAccount
{
    private const int AllPieces = (1 << SelfDescription.Pieces) - 1;

    private readonly byte[] bytes = new byte[SelfDescription.Length];

    /// <summary>With the calibration in use; null until all pieces have come.</summary>
    public UnitSettings? Settings { get; private set; }

    public string? Firmware => Settings is null
        ? null
        : FlownUnit.DigestText(bytes.Take(FirmwareDigest.Length).Aggregate(0L, (digest, digit) => (digest << 4) | digit));

    /// <summary>A bit for each piece.</summary>
    internal int Missing { get; private set; } = AllPieces;

    internal void Take(DescriptionMessage message)
    {
        if (Settings is not null)
        {
            return;
        }

        message.Piece.CopyTo(bytes, message.Index * DescriptionMessage.PieceLength);
        Missing &= ~(1 << message.Index);
        if (Missing == 0)
        {
            Settings = UnitSettings.Decode([.. bytes.Skip(FirmwareDigest.Length + 1).Take(bytes[FirmwareDigest.Length])]);
            Missing = Settings is null ? AllPieces : 0;
        }
    }
}
