namespace Eas.Experiments;

/// <summary>What files and the command line call each controller.</summary>
public static class ControllerNames
{
    public static IReadOnlyList<string> All { get; } = [.. Enum.GetValues<ControllerKind>().Select(Of)];

    public static string Of(ControllerKind kind) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());

    /// <summary>Null if no controller has the name.</summary>
    public static ControllerKind? Find(string name) => Enum.GetValues<ControllerKind>()
        .Where(kind => Of(kind).Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        .Cast<ControllerKind?>()
        .FirstOrDefault();
}
