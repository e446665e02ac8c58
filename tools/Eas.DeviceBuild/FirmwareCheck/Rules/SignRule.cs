using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Eas.FirmwareCheck.Rules;

/// <summary>
/// The interpreter shifts, takes remainders and widens by a value's run-time tag, not by the opcode. Each method is checked
/// alone, which holds because no method may hand another an int or long that is tagged unsigned.
/// </summary>
internal static class SignRule
{
    public const string Cure = "Its tag comes from a uint or ulong, or from a byte or ushort cast straight to long. "
        + "Put a signed operand on the left, write (int)(long)value, or store it in a signed field first.";

    /// <summary>How the instruction treats a signed value as unsigned, or null if it cannot.</summary>
    public static string? Misreading(MethodDefinition method, Instruction instruction, StackValue[] operands) =>
        (instruction.OpCode.Code, operands) switch
        {
            (Code.Shr, [{ MayBeUnsigned: true, TopBitClear: false }, _]) =>
                "A value tagged unsigned is shifted without its sign.",
            (Code.Rem, [{ MayBeUnsigned: true } left, var right]) when !(left.TopBitClear && right.TopBitClear) =>
                "A value tagged unsigned gives an unsigned remainder.",
            (Code.Conv_I8 or Code.Conv_R4 or Code.Conv_R8, [{ MayBeUnsigned: true, TopBitClear: false }]) =>
                "A value tagged unsigned is widened without its sign.",
            (Code.Ret, [var value]) when IsMistagged(value, method.ReturnType) =>
                "A value tagged unsigned is returned as signed.",
            (Code.Stind_I4 or Code.Stind_I8, [var address, var value]) when IsMistagged(value, address.Element) =>
                "A value tagged unsigned is written to a signed ref or out.",
            (Code.Call or Code.Callvirt or Code.Newobj, _) when PassesMistagged((MethodReference)instruction.Operand, operands) =>
                $"A value tagged unsigned is passed as signed to {((MethodReference)instruction.Operand).Name}.",
            _ => null,
        };

    // Assertions only box and compare their arguments, which the tag does not affect.
    private static bool PassesMistagged(MethodReference callee, StackValue[] operands) =>
        callee.DeclaringType.Namespace != "nanoFramework.TestFramework"
        && operands[^callee.Parameters.Count..].Zip(callee.Parameters).Any(pair =>
            IsMistagged(pair.First, pair.Second.ParameterType));

    private static bool IsMistagged(StackValue value, TypeReference? declared) =>
        value.MayBeUnsigned && declared is { IsValueType: true } && !StackValue.Of(declared).MayBeUnsigned;
}
