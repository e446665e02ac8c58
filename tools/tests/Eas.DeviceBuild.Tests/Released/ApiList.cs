namespace Eas.DeviceBuild.Tests.Released;

/// <summary>A file of <see cref="PublicApi"/>'s lines: each type's name, and under it its members, indented. # begins a comment.</summary>
internal sealed class ApiList(string name)
{
    private readonly string path =
        Path.Combine(DeviceProject.Named("Firmware").Folder, "../tools/tests/Eas.DeviceBuild.Tests/Released", name);

    /// <summary>All that any release has had.</summary>
    public static ApiList Released { get; } = new("released.txt");

    /// <summary>What went on purpose, with the reasons.</summary>
    public static ApiList Withdrawn { get; } = new("withdrawn.txt");

    public IEnumerable<string> Read()
    {
        string type = "";
        foreach (string line in File.ReadLines(path).Where(line => line is not ("" or ['#', ..])))
        {
            if (line[0] == ' ')
            {
                yield return type + PublicApi.Separator + line.Trim();
            }
            else
            {
                type = line;
            }
        }
    }

    /// <summary>Never takes a line out, so that recording a release cannot hide a loss.</summary>
    public void Add(IEnumerable<string> lines) => File.WriteAllText(path, string.Concat(
        from line in Read().Union(lines).Order(StringComparer.Ordinal)
        let parts = line.Split(PublicApi.Separator)
        group $"  {parts[1]}\n" by parts[0] into members
        select $"{members.Key}\n{string.Concat(members)}"));
}
