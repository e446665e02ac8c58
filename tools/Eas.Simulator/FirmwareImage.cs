using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Eas.VirtualBoard;

namespace Eas.Simulator;

/// <summary>
/// The instrumented firmware, loaded once beside the plain Firmware.Core that the ground station uses. Any number of boards
/// can run it at once, since it has no static state that changes.
/// </summary>
public sealed class FirmwareImage : AssemblyLoadContext
{
    private static readonly string[] Names = ["Firmware.Core", "Firmware"];
    private static readonly Lazy<FirmwareImage> Loaded = new(() => new FirmwareImage());

    private readonly Func<object?> boot;
    private readonly MethodInfo pass;
    private readonly object?[] statics;

    private FirmwareImage()
        : base("Instrumented firmware")
    {
        string folder = Path.GetDirectoryName(typeof(Firmware.Program).Assembly.Location)!;
        Assembly[] assemblies =
            [.. Names.Select(name => LoadFromStream(new MemoryStream(CostWeaver.Weave(Path.Combine(folder, $"{name}.dll"), Names))))];
        Type program = assemblies[1].GetType(typeof(Firmware.Program).FullName!, throwOnError: true)!;
        MethodInfo bootMethod = program.GetMethod(nameof(Firmware.Program.Boot))!;
        boot = bootMethod.CreateDelegate<Func<object?>>();
        pass = bootMethod.ReturnType.GetMethod(nameof(Firmware.UnitLoop.Pass))!;
        Main = program.GetMethod(nameof(Firmware.Program.Main))!.CreateDelegate<Action>();

        // The interpreter runs all static initialisers before Main. Left to .NET, the first board to need one would pay for it.
        Type[] types = [.. assemblies.SelectMany(assembly => assembly.GetTypes())];
        Array.ForEach(types, type => RuntimeHelpers.RunClassConstructor(type.TypeHandle));
        statics =
        [
            .. types.SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
                .Where(field => !field.IsLiteral && !field.FieldType.IsValueType)
                .Select(field => field.GetValue(null)),
        ];
    }

    /// <summary>The firmware's own Main, which never returns.</summary>
    public Action Main { get; }

    /// <summary>The image. The first call runs static initialisers, so a board must be active.</summary>
    public static FirmwareImage Instance => Loaded.Value;

    /// <summary>Does what Main does before its loop, on the active board, and returns the loop's body; null without settings.</summary>
    public Action? Boot(Processor processor)
    {
        object? loop = boot();
        processor.Roots = [loop, .. statics];
        return loop is null ? null : pass.CreateDelegate<Action>(loop);
    }
}
