using System.Globalization;
using Eas.Files;

namespace Eas.Boards;

/// <summary>Finds and loads unit descriptions. Whatever is wrong with one is an <see cref="InputException"/>.</summary>
public static class UnitCatalog
{
    /// <summary>The <c>format</c> of the board and unit files that this version reads.</summary>
    public const int Format = 1;

    /// <summary>"unit-1" and so on.</summary>
    public static IReadOnlyList<string> BuiltInNames => BuiltInFiles.Units;

    private static readonly Lazy<UnitDescription[]> AllBuiltIn = new(() => [.. BuiltInNames.Select(Load)]);

    /// <summary>Loads a built-in unit by number ("2") or name ("unit-2"), or any unit by its file's path.</summary>
    public static UnitDescription Load(string nameOrNumberOrPath)
    {
        if (int.TryParse(nameOrNumberOrPath, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            return BuiltIn(number);
        }

        if (BuiltInFiles.Find(BuiltInNames, nameOrNumberOrPath) is { } builtIn)
        {
            return UnitReader.Read(builtIn, folder: null);
        }

        bool isBareName = nameOrNumberOrPath.AsSpan().IndexOfAny(@"./\") < 0;
        return isBareName && !Path.Exists(nameOrNumberOrPath)
            ? throw NotBuiltIn($"\"{nameOrNumberOrPath}\"")
            : UnitReader.Read(TomlFile.Load(nameOrNumberOrPath), Path.GetDirectoryName(nameOrNumberOrPath) ?? "");
    }

    public static UnitDescription BuiltIn(int number) =>
        UnitReader.Read(BuiltInFiles.Find(BuiltInNames, $"unit-{number}") ?? throw NotBuiltIn($"{number}"), folder: null);

    /// <summary>The built-in unit of that number. A number that has none is built like unit 1.</summary>
    public static UnitDescription Shipped(int number) =>
        Array.Find(AllBuiltIn.Value, unit => unit.Number == number) ?? AllBuiltIn.Value[0] with { Number = number };

    /// <summary>Reads the text of a unit's file, such as <see cref="UnitText"/> writes.</summary>
    public static UnitDescription Parse(string text, string fileName) => UnitReader.Read(TomlFile.Parse(text, fileName), folder: null);

    private static InputException NotBuiltIn(string unit) =>
        new($"There is no built-in unit {unit}. Give {string.Join(", ", BuiltInNames)}, or the path of a unit's TOML file. "
            + "For a further unit, copy boards/unit-1.toml and change the number in it.");
}
