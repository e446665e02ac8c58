using System.Globalization;
using System.Text;
using CsCheck;
using Eas.Core.Tests;
using Eas.Experiments;
using Eas.Files;
using static Eas.Model.Tests.Samples;

namespace Eas.Model.Tests.Files;

public sealed class TomlPropertyTests : IDisposable
{
    private static readonly NumberRange Any = new(double.MinValue, double.MaxValue);

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ValuesComeBackWithTheirLinesHoweverTheFileIsSaved() => Gen.Select(
        Gen.Select(Gen.Double[-1, 1], Gen.Int[-30, 30], (digits, power) => digits * Math.Pow(10, power)).Array[1, 5],
        Gen.Char["ab #=[]'\"\\µ\t"].Array[0, 8].Select(letters => new string(letters)),
        Gen.Int[0, 3],
        Gen.OneOf("\n", "\r\n", "\r"),
        Gen.OneOf(Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, new UnicodeEncoding(false, false))).ForAll(300, drawn =>
    {
        (double[] numbers, string words, int comments, string lineEnd, Encoding encoding) = drawn;
        string[] lines =
        [
            .. Enumerable.Repeat("# a = 1", comments),
            "[table]",
            $"list = [{string.Join(", ", numbers.Select(number => number.ToString("e16", CultureInfo.InvariantCulture)))}]  # in m",
            $"\t\"words\"=\"{words.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"",
        ];
        File.WriteAllText(scratch.PathOf("a.toml"), string.Join(lineEnd, lines), encoding);
        TomlSection table = TomlFile.Load(scratch.PathOf("a.toml")).Table("table");
        Assert.Equal(numbers, table.Numbers("list", Any));
        Assert.Equal(words, table.Text("words"));
        Assert.Contains($"line {comments + 3}: table.words:", Refusal(() => table.Number("words", Any)));
    });

    [Fact]
    public void AWholeNumberOfAnySizeAndBaseIsReadOrRefusedButNeverWrapped() => Gen.Select(
        Gen.Int[-9, 9], Gen.OneOf(0, 31, 32, 63, 64, 65), Gen.OneOf("", "-", "0x", "0b")).ForAll(300, drawn =>
    {
        (int offset, int power, string prefix) = drawn;
        UInt128 size = (UInt128)Int128.Abs((Int128.One << power) + offset);
        string text = $"x = {prefix}{size.ToString(prefix switch { "0x" => "x", "0b" => "b", _ => "d" }, CultureInfo.InvariantCulture)}";
        var range = new NumberRange(-1e12, 1e12);
        if ((double)size <= range.Max)
        {
            Assert.Equal(prefix == "-" ? -(double)size : (double)size, TomlFile.Parse(text, "t").Number("x", range));
        }
        else
        {
            Assert.StartsWith("t, line 1", Refusal(() => TomlFile.Parse(text, "t").Number("x", range)));
        }
    });

    [Fact]
    public void AModelComesBackFromAnExperimentsText()
    {
        static Gen<double?> Maybe(NumberRange range) =>
            Gen.Select(Gen.Bool, Gen.Double[range.Min, range.Max], (has, value) => has ? value : (double?)null);
        Gen.Select(
            Gen.Double[0.3, 3], Maybe(ExperimentLimits.FrictionNsPerM), Maybe(ExperimentLimits.DryFrictionN),
            Maybe(ExperimentLimits.RangeNoiseM), Gen.Double[-0.01, 0.01].Array[2]).ForAll(100, drawn =>
        {
            (double scale, double? friction, double? dry, double? noise, double[] tilts) = drawn;
            var model = new PlantModel { ForceScale = scale, FrictionNsPerM = friction, DryFrictionN = dry, RangeNoiseM = noise };
            string text = ExperimentText.Of(Paper(6) with { Model = model with { TiltMPerS2 = tilts } });
            PlantModel read = ExperimentFile.Parse(text, "t").Model!;
            Assert.Equal(model, read with { TiltMPerS2 = null });
            Assert.Equal(tilts, read.TiltMPerS2!);
        });
    }

    [Fact]
    public void ADamagedExperimentIsRefusedByNameOrReadsBackAsItself()
    {
        string sound = ExperimentText.Of(Paper(6) with { Model = new PlantModel { ForceScale = 0.9, TiltMPerS2 = [1e-4, 0] } });
        string[] scraps =
        [
            "", "\n", "=", ".", ",", "[", "]", "[[", "]]", "{", "}", "\"", "'", "\"\"\"", "#", "\\", "\\u", "\\UFFFFFFFF", "-", "_",
            "e999", "nan", "0x", "1979-05-27T", "25:61:00", " = {a.b = 1}\n", "\n[link.a]\n", "\n[[gains]]\n", "\n[units.a]\n",
            "\u0001", "\uD83D\uDE00",
        ];
        Gen.Select(Gen.Int[0, sound.Length], Gen.Int[0, 6], Gen.OneOf(scraps)).Array[1, 3].ForAll(1000, edits =>
        {
            string text = edits.OrderByDescending(edit => edit.Item1).Aggregate(sound, (before, edit) =>
                before[..Math.Min(before.Length, edit.Item1)] + edit.Item3 + before[Math.Min(before.Length, edit.Item1 + edit.Item2)..]);
            string read;
            try
            {
                read = ExperimentText.Of(ExperimentFile.Parse(text, "damaged.toml"));
            }
            catch (InputException refusal)
            {
                Assert.StartsWith("damaged.toml", refusal.Message);
                return;
            }

            Assert.Equal(read, ExperimentText.Of(ExperimentFile.Parse(read, "damaged.toml")));
        });
    }
}
