using System.Text;
using CsCheck;
using Eas.Core.Tests;
using Eas.Files;
using Eas.Runs;

namespace Eas.Model.Tests.Runs;

public sealed class CsvPropertyTests : IDisposable
{
    private static readonly string[] Columns = ["time_s", "count", "note", "value"];

    private static readonly Gen<string> Texts =
        Gen.Char["ab 1.,;|\t\"'=+-@#µ\r\n\u00A0\uFFFD"].Array[0, 6].Select(letters => new string(letters));

    private static readonly Gen<double> Numbers =
        Gen.Select(Gen.Double[-1, 1], Gen.Int[-8, 25], (digits, power) => digits * Math.Pow(10, power));

    private static readonly Gen<(double TimeS, int Count, string Note, double? Value)[]> Tables = Gen.Select(
        Gen.Double[0, 86400], Gen.Int, Texts,
        Gen.OneOf(Numbers.Select(number => (double?)number), Gen.OneOf<double?>(null, double.NaN, double.PositiveInfinity)))
        .Array[1, 8];

    private readonly ScratchFolder scratch = new();
    private int files;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ANumberComesBackToItsLastDecimal() => Gen.Select(Numbers, Gen.Int[0, 6]).ForAll(300, drawn =>
    {
        (double number, int decimals) = drawn;
        string path = scratch.PathOf($"{files++}.csv");
        using (var writer = new CsvWriter(path, Columns[..2]))
        {
            writer.Number(0);
            writer.Number(number, decimals);
            writer.EndRow();
        }

        double read = CsvReader.Rows(path, () => true).Select(row => row.Number("count")).Single();
        Assert.Equal(number, read, (0.5 * Math.Pow(10, -decimals)) + (1e-15 * Math.Abs(number)));
    });

    [Fact]
    public void ATableComesBackInAnyEncodingAndWithAnyLineEnd() => Gen.Select(
        Tables, Gen.OneOf("\n", "\r\n", "\r"), Gen.OneOf(Encoding.UTF8, Encoding.Unicode, Encoding.UTF32)).ForAll(300, drawn =>
    {
        var (table, lineEnd, encoding) = drawn;
        string path = Write(table);
        File.WriteAllText(path, File.ReadAllText(path).Replace("\n", lineEnd), encoding);
        var read = Read(path, closed: true);
        Assert.Equal(table.Length, read.Length);
        foreach (var (written, back) in table.Zip(read))
        {
            Assert.Equal(written.TimeS, back.TimeS, 0.00051);
            Assert.Equal((written.Count, written.Note.ReplaceLineEndings(" ").Replace('\uFFFD', '?')), (back.Count, back.Note));
            Assert.Equal(written.Value is { } value && double.IsFinite(value) ? value : null, back.Value);
        }
    });

    [Fact]
    public void AFileThatIsCutAnywhereGivesItsWholeRowsAndNoOther() => Gen.Select(Tables, Gen.Double[0, 1]).ForAll(300, drawn =>
    {
        string path = Write(drawn.Item1);
        var whole = Read(path, closed: true);
        byte[] bytes = File.ReadAllBytes(path);
        byte[] kept = bytes[..(int)(drawn.Item2 * bytes.Length)];
        File.WriteAllBytes(path, kept);
        Assert.Equal(whole.Take(kept.Count(code => code == '\n') - 1), Read(path, closed: false));
    });

    [Fact]
    public void ADamagedFileIsRefusedByNameOrGivesFiniteNumbers() =>
        Gen.Select(Tables, Gen.Select(Gen.Double[0, 0.999], Gen.Byte).Array[1, 4]).ForAll(500, drawn =>
        {
            string path = Write(drawn.Item1);
            byte[] bytes = File.ReadAllBytes(path);
            Array.ForEach(drawn.Item2, edit => bytes[(int)(edit.Item1 * bytes.Length)] = edit.Item2);
            File.WriteAllBytes(path, bytes);
            try
            {
                Assert.All(Read(path, closed: true), row => Assert.True(double.IsFinite(row.TimeS + (row.Value ?? 0))));
            }
            catch (InputException refusal)
            {
                Assert.StartsWith(path, refusal.Message);
            }
        });

    private static (double TimeS, int Count, string Note, double? Value)[] Read(string path, bool closed) =>
    [
        .. CsvReader.Rows(path, () => closed)
            .Select(row => (row.Number("time_s"), row.Whole("count"), row.Text("note"), row.OptionalNumber("value"))),
    ];

    private string Write((double TimeS, int Count, string Note, double? Value)[] table)
    {
        string path = scratch.PathOf($"{files++}.csv");
        using var writer = new CsvWriter(path, Columns);
        foreach ((double timeS, int count, string note, double? value) in table)
        {
            writer.Number(timeS, 3);
            writer.Number(count);
            writer.Text(note);
            writer.Significant(value, 17);
            writer.EndRow();
        }

        return path;
    }
}
