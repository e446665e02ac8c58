using System.Globalization;
using Eas.Boards;
using Eas.Files;

namespace Eas.Flash;

/// <summary>A checked unit, and the files that it was read from.</summary>
public sealed record UnitSource(UnitDescription Unit, string UnitFile, string BoardFile)
{
    /// <summary>Takes a number, name or path. In a checkout, its boards/ wins over the copies built into the tool.</summary>
    public static UnitSource Find(string given, string workingFolder)
    {
        if (string.IsNullOrWhiteSpace(given))
        {
            throw new InputException("The unit is empty. Give its number, such as 1, or the path of its TOML file.");
        }

        bool isNumber = int.TryParse(given, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        string name = isNumber ? $"unit-{number}" : given;
        string? path = name.AsSpan().IndexOfAny(@"./\") >= 0 ? Path.GetFullPath(name, workingFolder) : InCheckout(name, workingFolder);
        UnitDescription unit = UnitCatalog.Load(path ?? given);

        // The usual slip after copying a unit's file. Two units with one number would answer for each other.
        if (isNumber && unit.Number != number)
        {
            throw new InputException($"{path} says unit = {unit.Number}. Change that line to unit = {number}.");
        }

        string builtInBoard = $"built-in {unit.Board.Name}.toml";
        if (path is null)
        {
            return File.Exists(given) && !isNumber && !UnitCatalog.BuiltInNames.Contains(given, StringComparer.OrdinalIgnoreCase)
                ? Find(Path.GetFullPath(given), workingFolder)
                : new UnitSource(unit, $"built-in unit-{unit.Number}.toml", builtInBoard);
        }

        TomlSection file = TomlFile.Load(path);
        if (file.HasTable("board"))
        {
            return new UnitSource(unit, path, path);
        }

        string board = Path.Combine(Path.GetDirectoryName(path)!, file.Text("board").Trim());
        board += board.EndsWith(".toml", StringComparison.OrdinalIgnoreCase) ? "" : ".toml";
        return new UnitSource(unit, path, File.Exists(board) ? Path.GetFullPath(board) : builtInBoard);
    }

    /// <summary>Whether <see cref="Find"/> has a file for that number.</summary>
    internal static bool Exists(int number, string workingFolder) =>
        UnitCatalog.BuiltInNames.Contains($"unit-{number}") || InCheckout($"unit-{number}", workingFolder) is not null;

    private static string? InCheckout(string name, string workingFolder) =>
        Checkout.Around(workingFolder)?.Boards is { } boards && Directory.Exists(boards)
            ? Directory.EnumerateFiles(boards).FirstOrDefault(file =>
                Path.GetFileName(file).Equals($"{name}.toml", StringComparison.OrdinalIgnoreCase))
            : null;
}
