using static System.FormattableString;

namespace Eas.Studies;

/// <summary>A law of friction, as a grid of <c>--plant-set</c> values.</summary>
/// <param name="Size">The key that sets how strong it is.</param>
/// <param name="Shape">Its second key, if it has one.</param>
public sealed record FrictionLaw(string Name, GridAxis Size, GridAxis? Shape = null)
{
    private const string LinearKey = "friction_n_s_m";

    public static IReadOnlyList<FrictionLaw> All { get; } =
    [
        new("linear", new(LinearKey, 0, 0.02, 26)),
        new("Coulomb", new("friction_coulomb_n", 0, 0.05e-3, 13), new(LinearKey, 0, 0.05, 6)),
        new("sublinear", new("friction_sublinear_n", 0.2e-3, 0.2e-3, 13), new("friction_exponent", 0.1, 0.2, 5)),
    ];

    public IEnumerable<(double Size, double Shape)> Grid =>
        from shape in Shape?.Values ?? [double.NaN] from size in Size.Values select (size, shape);

    /// <summary>The plant's own linear friction gives way to the law's.</summary>
    public string[] Settings(double size, double shape) =>
    [
        Invariant($"{Size.Key}={size:0.#####}"),
        .. Shape is null ? [] : new[] { Invariant($"{Shape.Key}={shape:0.#####}") },
        .. Size.Key == LinearKey || Shape?.Key == LinearKey ? [] : new[] { $"{LinearKey}=0" },
    ];
}
