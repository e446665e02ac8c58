using Mono.Cecil;

namespace Eas.FirmwareCheck;

/// <summary>What is known about one value on the interpreter's evaluation stack.</summary>
/// <param name="MayBeUnsigned">The interpreter may have tagged it uint or ulong, whatever its type in C#.</param>
/// <param name="TopBitClear">Read as signed or as unsigned, it is the same number.</param>
/// <param name="Type">Its declared type, where it was loaded and not computed.</param>
internal sealed record StackValue(bool MayBeUnsigned = false, bool TopBitClear = false, TypeReference? Type = null)
{
    public static readonly StackValue Unknown = new();

    /// <summary>The type of an array's elements, or of what an address points at.</summary>
    public TypeReference? Element => (Type as TypeSpecification)?.ElementType;

    /// <summary>A load tags a value by its declared type, and promotes anything narrower than 32 bits to int.</summary>
    public static StackValue Of(TypeReference? type)
    {
        MetadataType? kind = type?.IsValueType == true && type.Resolve() is { IsEnum: true } definition
            ? definition.Fields.Single(field => !field.IsStatic).FieldType.MetadataType
            : type?.MetadataType;
        return new StackValue(
            MayBeUnsigned: kind is MetadataType.UInt32 or MetadataType.UInt64,
            TopBitClear: kind is MetadataType.Byte or MetadataType.UInt16 or MetadataType.Char or MetadataType.Boolean,
            type);
    }

    /// <summary>What holds where two paths meet.</summary>
    public StackValue Join(StackValue other) =>
        new(MayBeUnsigned || other.MayBeUnsigned, TopBitClear && other.TopBitClear, Type ?? other.Type);
}
