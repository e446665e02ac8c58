using Eas.Files;
using static Eas.Model.Tests.Samples;

namespace Eas.Model.Tests.Files;

public sealed class TomlTests
{
    private static readonly NumberRange Digit = new(0, 9);

    [Fact]
    public void AllSpellingsOfTablesAreRead()
    {
        TomlSection file = TomlFile.Parse(
            "a.b = 1\nc = { d = [2, 3.5] }\ne = [{ on = true }]\n[[f]]\n[f.g]\n\"h\" = 'x'\n[[f]]\n[f.g]\nh = 'y'", "t");

        Assert.Equal(1, file.Table("a").WholeNumber("b", Digit));
        Assert.Equal([2, 3.5], file.Table("c").Numbers("d", Digit));
        Assert.True(file.Tables("e")[0].Flag("on"));
        Assert.Equal(["x", "y"], file.Tables("f").Select(table => table.Table("g").Text("h")));
        Assert.Null(file.TableOrEmpty("absent").OptionalNumber("x", Digit));
    }

    [Theory]
    [InlineData("x = nan", "t, line 1: x: must be a whole number from 0 to 9, not NaN.")]
    [InlineData("\nx = inf", "t, line 2: x: must be a whole number from 0 to 9, not Infinity.")]
    [InlineData("x = 1.5", "not 1.5.")]
    [InlineData("x = \"1\"", "not the text \"1\".")]
    [InlineData("x = 2020-01-01", "not a date or time.")]
    [InlineData("x = 4294967297", "not 4294967297.")]
    [InlineData("x = 99999999999999999999999", "t, line 1")]
    [InlineData("y = 1", "t: x: missing.")]
    [InlineData("x = 1\nx = 2", "t, line 2")]
    [InlineData("x = 0,5", "decimal point")]
    [InlineData("x = \u22121", "typographic")]
    [InlineData("x = \"C:\\", "t, line 1")]
    [InlineData("x = ", "t, line 1")]
    public void BadValuesAreNamed(string text, string expected) =>
        Assert.Contains(expected, Refusal(() => TomlFile.Parse(text, "t").WholeNumber("x", Digit)));

    [Fact]
    public void DeepNestingIsAnInputError() =>
        Assert.StartsWith("t", Refusal(() => TomlFile.Parse("x = " + new string('[', 50_000), "t")));
}
