using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Eas.FirmwareCheck.Rules;

/// <summary>The rules that one instruction breaks, given its operands.</summary>
internal static class InstructionRules
{
    public static IEnumerable<Finding> Check(MethodDefinition method)
    {
        foreach ((Instruction instruction, StackValue[] operands) in StackFlow.Of(method))
        {
            if (instruction.OpCode == OpCodes.Localloc)
            {
                yield return method.Breaks(
                    Rule.StackAlloc, "The interpreter has no stackalloc. Keep an array in a field.", instruction);
            }

            if (instruction.OpCode.Name.Contains(".ovf", StringComparison.Ordinal))
            {
                yield return method.Breaks(
                    Rule.CheckedArithmetic, "The interpreter wraps and never throws. Compare with the limits.", instruction);
            }

            if (MakesText(instruction) && operands.Any(operand =>
                IsEnum(operand.Type is ByReferenceType ? operand.Element : operand.Type)))
            {
                yield return method.Breaks(
                    Rule.EnumText, "A board prints an enum's number, not its name. Cast it to int.", instruction);
            }

            if (SignRule.Misreading(method, instruction, operands) is string misreading)
            {
                yield return method.Breaks(Rule.UnsignedAsSigned, $"{misreading} {SignRule.Cure}", instruction);
            }
        }
    }

    // A long format takes its arguments in an array of objects.
    private static bool MakesText(Instruction instruction) => instruction.OpCode == OpCodes.Stelem_Ref
        || instruction.Operand is MethodReference { Name: "ToString" }
            or MethodReference { Name: "Format" or "Concat", DeclaringType.FullName: "System.String" };

    private static bool IsEnum(TypeReference? type) => type is { IsValueType: true } && type.Resolve() is { IsEnum: true };
}
