using System.Buffers.Binary;
using System.Text;

namespace Eas.Flash;

/// <summary>One assembly of a deployment image, laid out as the interpreter's CLR_RECORD_ASSEMBLY.</summary>
/// <param name="NativeChecksum">Identifies the native code that the runtime must have for it; 0 if it needs none.</param>
public sealed record ImageAssembly(string Name, uint NativeChecksum, IReadOnlyList<string> References, int SizeBytes)
{
    private const int HeaderBytes = 124;
    private const int HeaderCrcAt = 8;
    private const int BodyCrcAt = 12;
    private const int NativeChecksumAt = 20;
    private const int NameAt = 36;
    private const int TablesAt = 40;
    private const int ReferenceTable = 0;
    private const int StringTable = 11;
    private const int EndTable = 15;
    private const int ReferenceBytes = 12;

    // Common names are not stored: they are indices, counted down from 0xFFFF, into a table inside the interpreter.
    private const int MscorlibIndex = 0xFCD2;

    /// <summary>Starts every assembly for version 1 of the runtime.</summary>
    public static ReadOnlySpan<byte> Marker => "NFMRK1"u8;

    /// <summary>Reads the assembly at the start of <paramref name="bytes"/>; null if it is cut short or damaged.</summary>
    public static ImageAssembly? Read(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < HeaderBytes || !bytes.StartsWith(Marker))
        {
            return null;
        }

        byte[] header = bytes[..HeaderBytes].ToArray();
        header.AsSpan(HeaderCrcAt, sizeof(uint)).Clear();
        int[] tables = [.. Enumerable.Range(0, EndTable + 1).Select(table => (int)Word(header, TablesAt + (table * sizeof(uint))))];
        int size = tables[EndTable];
        if (Crc(header) != Word(bytes, HeaderCrcAt) || tables[0] < HeaderBytes || !tables.SequenceEqual(tables.Order())
            || size > bytes.Length || Crc(bytes[HeaderBytes..size]) != Word(bytes, BodyCrcAt))
        {
            return null;
        }

        ReadOnlySpan<byte> strings = bytes[tables[StringTable]..tables[StringTable + 1]];
        var references = new List<string>();
        for (int at = tables[ReferenceTable]; at + ReferenceBytes <= tables[ReferenceTable + 1]; at += ReferenceBytes)
        {
            references.Add(Text(strings, bytes[at..]));
        }

        return new ImageAssembly(Text(strings, bytes[NameAt..]), Word(bytes, NativeChecksumAt), references, size);
    }

    /// <summary>The interpreter's CRC-32: most significant bit first, from zero, not inverted.</summary>
    public static uint Crc(ReadOnlySpan<byte> bytes)
    {
        const uint Polynomial = 0x04C11DB7;
        uint crc = 0;
        foreach (byte value in bytes)
        {
            crc ^= (uint)value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ ((crc >> 31) * Polynomial);
            }
        }

        return crc;
    }

    private static uint Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt32LittleEndian(bytes[at..]);

    private static string Text(ReadOnlySpan<byte> strings, ReadOnlySpan<byte> field)
    {
        int index = BinaryPrimitives.ReadUInt16LittleEndian(field);
        return index < strings.Length ? Encoding.UTF8.GetString(strings[index..]).Split('\0')[0]
            : index == MscorlibIndex ? "mscorlib"
            : $"system library 0x{index:X4}";
    }
}
