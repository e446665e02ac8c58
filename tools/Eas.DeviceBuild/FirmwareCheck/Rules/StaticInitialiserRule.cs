using Mono.Cecil;
using Mono.Cecil.Rocks;

namespace Eas.FirmwareCheck.Rules;

/// <summary>The interpreter runs an assembly's static initialisers in the order of its types, and not on first use.</summary>
internal static class StaticInitialiserRule
{
    public static IEnumerable<Finding> Check(TypeDefinition type) =>
        from initialiser in type.Methods
        where initialiser is { IsConstructor: true, IsStatic: true }
        from operand in Reachable(initialiser).SelectMany(Operands)
        let field = operand as FieldDefinition
        where field is { IsStatic: true } && field.DeclaringType != type && field.DeclaringType.GetStaticConstructor() is not null
        select initialiser.Breaks(Rule.DependentStaticInitialiser,
            $"It uses {field.DeclaringType.Name}.{field.Name}, which may not be set yet. "
            + "Use a constant, or keep both in one class.");

    private static HashSet<MethodDefinition> Reachable(MethodDefinition start)
    {
        HashSet<MethodDefinition> reached = [start];
        Queue<MethodDefinition> pending = new(reached);
        while (pending.TryDequeue(out MethodDefinition? method))
        {
            foreach (MethodDefinition callee in Operands(method).OfType<MethodDefinition>().SelectMany(Targets)
                .Where(reached.Add))
            {
                pending.Enqueue(callee);
            }
        }

        return reached;
    }

    private static IEnumerable<MethodDefinition> Targets(MethodDefinition callee) => callee.IsVirtual
        ? callee.Module.GetTypes().SelectMany(type => type.Methods)
            .Where(method => method.IsVirtual && method.Name == callee.Name)
        : [callee];

    // Cecil gives a definition for a member of the same assembly, and a bare reference for any other.
    private static IEnumerable<object> Operands(MethodDefinition method) =>
        method.HasBody ? method.Body.Instructions.Select(instruction => instruction.Operand) : [];
}
