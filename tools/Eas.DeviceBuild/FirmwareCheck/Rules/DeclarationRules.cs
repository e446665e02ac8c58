using Mono.Cecil;

namespace Eas.FirmwareCheck.Rules;

/// <summary>The rules that a declaration alone breaks.</summary>
internal static class DeclarationRules
{
    public static IEnumerable<Finding> Check(TypeDefinition type)
    {
        if (type.IsValueType && !type.IsEnum)
        {
            yield return type.Breaks(Rule.Struct, "A copy of a struct can alias the original. Use a class.");
        }

        // The compiler caches delegates in static fields of classes named <>c and <>O. They hold no unit's state.
        foreach (FieldDefinition field in type.Fields.Where(field =>
            field is { IsStatic: true, IsInitOnly: false, IsLiteral: false }
                && !type.Name.StartsWith("<>", StringComparison.Ordinal)))
        {
            yield return field.Breaks(Rule.MutableStatic, "Simulated units would share this field. Move it into an instance.");
        }

        foreach (MethodDefinition method in type.Methods)
        {
            if (type.IsInterface && method.HasBody)
            {
                yield return method.Breaks(Rule.DefaultInterfaceMethod,
                    "The interpreter cannot call code in an interface. Move it to a class.");
            }

            if (method is { IsVirtual: true, IsNewSlot: true } && Ancestors(type).Any(ancestor => HasSlotFor(ancestor, method)))
            {
                yield return method.Breaks(
                    Rule.NewVirtual, "The interpreter overrides the method that this one hides. Rename it.");
            }
        }
    }

    private static bool HasSlotFor(TypeDefinition type, MethodDefinition method) =>
        MetadataResolver.GetMethod(type.Methods, method) is { IsVirtual: true };

    private static IEnumerable<TypeDefinition> Ancestors(TypeDefinition type) =>
        type.BaseType?.Resolve() is TypeDefinition parent ? [parent, .. Ancestors(parent)] : [];
}
