using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Eas.FirmwareCheck.Rules;

/// <summary>The rules that refuse a kind of type wherever it is mentioned.</summary>
internal static class TypeUseRules
{
    private static readonly (Rule Rule, Func<TypeReference, bool> Refuses, string Cause)[] Kinds =
    [
        (Rule.Generic, type => type.IsGenericInstance || type.IsGenericParameter,
            "The interpreter crashes on any generic. Declare a plain class, method or delegate."),
        (Rule.MultiDimensionalArray, type => type is ArrayType { IsVector: false },
            "The interpreter has arrays of one dimension only. Use an array of arrays."),
        (Rule.Fixed, type => type.IsPinned, "A fixed statement cannot be converted for a board. Index the array."),
        (Rule.FloatingPoint, type => type.MetadataType is MetadataType.Single or MetadataType.Double,
            "The core gives the same bits on every machine only in integers. Use fixed point."),
    ];

    public static IEnumerable<Finding> Check(TypeDefinition type) =>
        from member in (IMemberDefinition[])[type, .. type.Fields.Where(field => !field.IsLiteral), .. type.Methods]
        let mentioned = DeclaredBy(member).SelectMany(Parts).ToArray()
        from kind in Kinds
        where mentioned.Any(kind.Refuses)
        select member.Breaks(kind.Rule, kind.Cause);

    private static IEnumerable<TypeReference> DeclaredBy(IMemberDefinition member) => member switch
    {
        TypeDefinition type =>
            [type.BaseType ?? type, .. type.GenericParameters, .. type.Interfaces.Select(each => each.InterfaceType)],
        MethodDefinition { HasBody: true } method =>
        [
            .. MentionedBy(method),
            .. method.Body.Variables.Select(variable => variable.VariableType),
            .. method.Body.Instructions.SelectMany(instruction => MentionedBy(instruction, method.Module.TypeSystem)),
        ],
        _ => MentionedBy(member),
    };

    private static IEnumerable<TypeReference> MentionedBy(Instruction instruction, TypeSystem types) =>
        instruction.OpCode.StackBehaviourPush is StackBehaviour.Pushr4 or StackBehaviour.Pushr8
            ? [types.Double]
            : MentionedBy(instruction.Operand);

    private static IEnumerable<TypeReference> MentionedBy(object? reference) => reference switch
    {
        TypeReference type => [type],
        FieldReference field => [field.DeclaringType, field.FieldType],
        MethodReference method =>
        [
            method.DeclaringType,
            method.ReturnType,
            .. method.Parameters.Select(parameter => parameter.ParameterType),
            .. method.GetElementMethod().GenericParameters,
        ],
        _ => [],
    };

    private static IEnumerable<TypeReference> Parts(TypeReference type) =>
        type is TypeSpecification { ElementType: TypeReference element } ? [type, .. Parts(element)] : [type];
}
