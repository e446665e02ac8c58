using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Eas.FirmwareCheck;

/// <summary>
/// What the interpreter pushes for an instruction. Arithmetic keeps the tag of its left operand, and a cast between int and
/// uint, or long and ulong, is no instruction at all, so it leaves the tag alone.
/// </summary>
internal static class StackEffect
{
    public static StackValue[] Results(Instruction instruction, StackValue[] taken) => instruction.OpCode.StackBehaviourPush switch
    {
        StackBehaviour.Push0 => [],
        StackBehaviour.Push1_push1 => [taken[0], taken[0]],
        StackBehaviour.Varpush =>
            ((IMethodSignature)instruction.Operand).ReturnType is { MetadataType: not MetadataType.Void } type
            ? [StackValue.Of(type)]
            : [],
        _ => [Loaded(instruction, taken) ?? Computed(instruction, taken)],
    };

    private static StackValue? Loaded(Instruction instruction, StackValue[] taken) => instruction.OpCode.Code switch
    {
        Code.Ldc_I4 => new StackValue(TopBitClear: (int)instruction.Operand >= 0),
        Code.Ldc_I8 => new StackValue(TopBitClear: (long)instruction.Operand >= 0),
        Code.Ldarg or Code.Ldloc or Code.Ldfld or Code.Ldsfld => StackValue.Of(Declared(instruction)),
        Code.Ldarga or Code.Ldloca or Code.Ldflda or Code.Ldsflda or Code.Ldelema =>
            StackValue.Of(new ByReferenceType(Declared(instruction))),
        Code.Newarr => StackValue.Of(new ArrayType(Declared(instruction))),
        Code.Box or Code.Unbox_Any or Code.Castclass or Code.Isinst or Code.Ldobj or Code.Ldelem_Any =>
            StackValue.Of(Declared(instruction)),
        (>= Code.Ldelem_I1 and <= Code.Ldelem_Ref) or (>= Code.Ldind_I1 and <= Code.Ldind_Ref) =>
            StackValue.Of(taken[0].Element),
        Code.Ldlen => new StackValue(MayBeUnsigned: true, TopBitClear: true),
        _ => null,
    };

    private static StackValue Computed(Instruction instruction, StackValue[] taken) => (instruction.OpCode.Code, taken) switch
    {
        (Code.Conv_U8, _) => new(MayBeUnsigned: true, TopBitClear: true),
        (Code.Conv_U4 or Code.Conv_U, _) => new(MayBeUnsigned: true),
        (Code.Conv_U1 or Code.Conv_U2, _) => new(TopBitClear: true),
        (Code.Conv_I8, [var value]) => new(TopBitClear: value.TopBitClear),
        (Code.And, [var left, var right]) => new(left.MayBeUnsigned, left.TopBitClear || right.TopBitClear),
        (Code.Or or Code.Xor or Code.Div, [var left, var right]) =>
            new(left.MayBeUnsigned, left.TopBitClear && right.TopBitClear),
        (Code.Shr or Code.Rem or Code.Div_Un, [var left, _]) => new(left.MayBeUnsigned, left.TopBitClear),
        (Code.Shr_Un, [var left, _]) => new(left.MayBeUnsigned, left.TopBitClear || instruction.Previous.Operand is int and > 0),
        (Code.Rem_Un, [var left, var right]) => new(left.MayBeUnsigned, left.TopBitClear || right.TopBitClear),
        (Code.Add or Code.Sub or Code.Mul or Code.Shl or Code.Neg or Code.Not, [var left, ..]) => new(left.MayBeUnsigned),
        _ => StackValue.Unknown,
    };

    private static TypeReference Declared(Instruction instruction) => instruction.Operand switch
    {
        ParameterReference parameter => parameter.ParameterType,
        VariableReference variable => variable.VariableType,
        FieldReference field => field.FieldType,
        _ => (TypeReference)instruction.Operand,
    };
}
