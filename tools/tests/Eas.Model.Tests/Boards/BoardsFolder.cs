using Eas.Boards;
using Eas.Files;

namespace Eas.Model.Tests.Boards;

/// <summary>A scratch copy of boards/, to edit as a user would.</summary>
internal sealed class BoardsFolder : IDisposable
{
    public const string Board = "esp32-devkit.toml";
    public const string Unit = "unit-1.toml";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("eas-boards-");

    public BoardsFolder()
    {
        foreach (string file in Directory.GetFiles(Shipped(""), "*.toml"))
        {
            File.Copy(file, PathOf(Path.GetFileName(file)));
        }
    }

    public static string Shipped(string file) => Path.Combine(AppContext.BaseDirectory, "boards", file);

    public string PathOf(string file) => Path.Combine(folder.FullName, file);

    /// <summary>Replaces the first line that starts with <paramref name="start"/>, and returns its number.</summary>
    public int ReplaceLine(string file, string start, string line)
    {
        string[] lines = File.ReadAllLines(PathOf(file));
        int index = Array.FindIndex(lines, old => old.StartsWith(start, StringComparison.Ordinal));
        lines[index] = line;
        File.WriteAllLines(PathOf(file), lines);
        return index + 1;
    }

    /// <summary>Appends lines to the unit's file, and returns the number of the last.</summary>
    public int Append(params string[] lines)
    {
        File.AppendAllLines(PathOf(Unit), lines);
        return File.ReadAllLines(PathOf(Unit)).Length;
    }

    public UnitDescription Load() => UnitCatalog.Load(PathOf(Unit));

    public string Refusal() => Assert.Throws<InputException>(Load).Message;

    public void Dispose() => folder.Delete(recursive: true);
}
