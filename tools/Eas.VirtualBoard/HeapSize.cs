using System.Collections.Concurrent;
using System.Reflection;

namespace Eas.VirtualBoard;

/// <summary>What objects take on the interpreter's heap, whose blocks are 12 bytes: one per field or reference, plus headers.</summary>
public static class HeapSize
{
    private const int Block = 12;

    private static readonly ConcurrentDictionary<Type, FieldInfo[]> Fields = new();

    public static int Of(object value) => value switch
    {
        string text => Block + Blocks(text.Length + 1),
        object[] references => (2 + references.Length) * Block,
        Array numbers => (2 * Block) + Blocks(Buffer.ByteLength(numbers)),
        _ => (1 + FieldsOf(value.GetType()).Length) * Block,
    };

    /// <summary>The size of all that the roots keep alive. The virtual board's own objects count without their contents.</summary>
    public static int Reachable(IEnumerable<object?> roots)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var waiting = new Stack<object?>(roots);
        int bytes = 0;
        while (waiting.TryPop(out object? value))
        {
            if (value is null || !seen.Add(value))
            {
                continue;
            }

            bytes += Of(value);
            foreach (object? part in PartsOf(value))
            {
                waiting.Push(part);
            }
        }

        return bytes;
    }

    private static IEnumerable<object?> PartsOf(object value) =>
        value as object?[] ?? (value.GetType().Assembly == typeof(HeapSize).Assembly
            ? []
            : FieldsOf(value.GetType()).Where(field => !field.FieldType.IsValueType).Select(field => field.GetValue(value)));

    private static int Blocks(int bytes) => (bytes + Block - 1) / Block * Block;

    private static FieldInfo[] FieldsOf(Type type) => Fields.GetOrAdd(type, static type =>
    [
        .. type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly),
        .. type.BaseType is { } parent ? FieldsOf(parent) : [],
    ]);
}
