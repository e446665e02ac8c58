using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Eas.FirmwareCheck;

/// <summary>Follows every path through a method to find what each instruction takes from the stack.</summary>
internal static class StackFlow
{
    /// <summary>
    /// The operands of each reachable instruction, in the order they were pushed. Short opcodes become long ones.
    /// </summary>
    public static IEnumerable<(Instruction Instruction, StackValue[] Operands)> Of(MethodDefinition method)
    {
        method.Body.SimplifyMacros();
        Dictionary<Instruction, StackValue[]> stacks = [];
        Queue<Instruction> pending = [];

        Reach(method.Body.Instructions[0], []);
        foreach (ExceptionHandler handler in method.Body.ExceptionHandlers)
        {
            bool isGivenException = handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter;
            Reach(handler.HandlerStart, isGivenException ? [StackValue.Unknown] : []);
            if (handler.FilterStart is not null)
            {
                Reach(handler.FilterStart, [StackValue.Unknown]);
            }
        }

        while (pending.TryDequeue(out Instruction? instruction))
        {
            StackValue[] before = stacks[instruction];
            int taken = Taken(instruction, before.Length);
            StackValue[] after = [.. before[..^taken], .. StackEffect.Results(instruction, before[^taken..])];
            foreach (Instruction next in Successors(instruction))
            {
                Reach(next, after);
            }
        }

        return stacks.OrderBy(entry => entry.Key.Offset)
            .Select(entry => (entry.Key, entry.Value[^Taken(entry.Key, entry.Value.Length)..]));

        void Reach(Instruction instruction, StackValue[] stack)
        {
            StackValue[]? known = stacks.GetValueOrDefault(instruction);
            StackValue[] joined = known is null ? stack : [.. known.Zip(stack, (old, added) => old.Join(added))];
            if (known is null || !known.SequenceEqual(joined))
            {
                stacks[instruction] = joined;
                pending.Enqueue(instruction);
            }
        }
    }

    private static IEnumerable<Instruction> Successors(Instruction instruction) => instruction.OpCode.FlowControl switch
    {
        FlowControl.Return or FlowControl.Throw => [],
        FlowControl.Branch => [(Instruction)instruction.Operand],
        FlowControl.Cond_Branch =>
            [instruction.Next, .. instruction.Operand as Instruction[] ?? [(Instruction)instruction.Operand]],
        _ => [instruction.Next],
    };

    private static int Taken(Instruction instruction, int depth) => instruction.OpCode.StackBehaviourPop switch
    {
        StackBehaviour.Pop0 => 0,
        StackBehaviour.Varpop when instruction.Operand is IMethodSignature callee => callee.Parameters.Count
            + (callee.HasThis && instruction.OpCode != OpCodes.Newobj ? 1 : 0)
            + (instruction.OpCode == OpCodes.Calli ? 1 : 0),
        StackBehaviour.Varpop or StackBehaviour.PopAll => depth,

        // The other behaviours name their operands: Popref_popi_popi takes three.
        StackBehaviour behaviour => behaviour.ToString().Split('_').Length,
    };
}
