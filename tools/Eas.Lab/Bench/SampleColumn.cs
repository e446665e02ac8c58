using System.Numerics;
using System.Runtime.InteropServices;
using Eas.Files;
using Microsoft.Win32.SafeHandles;

namespace Eas.Bench;

/// <summary>
/// Any number of values in a fixed amount of memory. Pages that do not fit wait in a temporary file. All values are added before
/// the first is read.
/// </summary>
internal sealed class SampleColumn : IDisposable
{
    private const int PageBits = 12;
    private const int PageLength = 1 << PageBits;
    private const int UsualSlots = 128;

    // Page n can only be in slot n modulo their number, which is a power of two.
    private readonly (int Page, bool Saved, double[] Values)[] slots;
    private readonly List<double> pageStarts = [];
    private SafeFileHandle? file;
    private (double Factor, double Zero, double Scale) scaling = (1, 0, 1);

    public SampleColumn(int slotCount = UsualSlots) => slots = [.. Enumerable.Repeat((-1, true, Array.Empty<double>()), slotCount)];

    public int Count { get; private set; }

    public double this[int index] =>
        ((Page(index >> PageBits)[index & (PageLength - 1)] * scaling.Factor) - scaling.Zero) * scaling.Scale;

    /// <summary>A column that needs no file, and so need not be disposed of.</summary>
    public static SampleColumn InMemory(double[] values)
    {
        var column = new SampleColumn((int)BitOperations.RoundUpToPowerOf2((uint)(values.Length / PageLength) + 1));
        Array.ForEach(values, column.Add);
        return column;
    }

    /// <summary>An empty column that may use as much memory as this one.</summary>
    public SampleColumn Sibling() => new(slots.Length);

    public void Add(double value)
    {
        int place = Count & (PageLength - 1);
        Page(Count++ >> PageBits)[place] = value;
        if (place == 0)
        {
            pageStarts.Add(value);
        }
    }

    /// <summary>From now on each value reads as (value × factor − zero) × scale.</summary>
    public void Rescale(double factor, double zero = 0, double scale = 1) => scaling = (factor, zero, scale);

    /// <summary>In a rising column that is not rescaled: the first place with this value or more.</summary>
    public int IndexOf(double value)
    {
        int page = pageStarts.BinarySearch(value) is var start && start < 0 ? ~start - 1 : start;
        if (page < 0)
        {
            return 0;
        }

        int found = Array.BinarySearch(Page(page), 0, Math.Min(PageLength, Count - (page << PageBits)), value);
        return (page << PageBits) + (found < 0 ? ~found : found);
    }

    public void Dispose() => file?.Dispose();

    private double[] Page(int page)
    {
        ref (int Page, bool Saved, double[] Values) slot = ref slots[page & (slots.Length - 1)];
        if (slot.Page != page)
        {
            Swap(ref slot, page);
        }

        return slot.Values;
    }

    private void Swap(ref (int Page, bool Saved, double[] Values) slot, int page)
    {
        double[] values = slot.Page < 0 ? new double[PageLength] : slot.Values;
        Span<byte> bytes = MemoryMarshal.AsBytes(values.AsSpan());
        bool stored = page < pageStarts.Count;
        try
        {
            if (!slot.Saved)
            {
                RandomAccess.Write(file ??= CreateFile(), bytes, (long)slot.Page * bytes.Length);
            }

            if (stored && RandomAccess.Read(file!, bytes, (long)page * bytes.Length) != bytes.Length)
            {
                throw new EndOfStreamException();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"A long capture needs room for temporary files in {Path.GetTempPath()}. "
                + $"Make room there, or export fewer points. {error.Message}", error);
        }

        slot = (page, stored, values);
    }

    // Even a killed program leaves nothing behind: Windows deletes the file when its handle goes, and Unix needs no name for it.
    private static SafeFileHandle CreateFile()
    {
        string path = Path.GetTempFileName();
        FileOptions options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        SafeFileHandle handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, options);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return handle;
    }
}
