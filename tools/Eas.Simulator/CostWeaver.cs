using System.Reflection;
using Eas.VirtualBoard;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Eas.Simulator;

/// <summary>
/// Rewrites compiled firmware so that it pays for what it executes: each straight stretch of IL begins by charging its
/// instructions and calls to the running board, each allocation is reported, and files and sleeps go to that board.
/// </summary>
public static class CostWeaver
{
    private static readonly HashSet<string> BoardTypes = ["System.Threading.Thread", "System.IO.File", "System.Console"];

    // All else in the desktop's library could be slow on a board, or reach this computer's clock or files, unnoticed.
    private static readonly Dictionary<string, int> LibraryCosts = new()
    {
        ["System.Object::.ctor"] = Costs.Call,
        ["System.Attribute::.ctor"] = Costs.Call,
        ["System.ArgumentException::.ctor"] = 3 * Costs.Call,
        ["System.IDisposable::Dispose"] = Costs.Call,
        ["System.Array::Copy"] = Costs.WrappedCall,
        ["System.Array::Clear"] = Costs.NativeCall,
        ["System.Runtime.CompilerServices.RuntimeHelpers::InitializeArray"] = Costs.NativeCall,
    };

    /// <summary>The instrumented assembly's bytes.</summary>
    /// <param name="firmwareNames">The assemblies that are instrumented too, and so charge for their own instructions.</param>
    public static byte[] Weave(string assemblyPath, IReadOnlyCollection<string> firmwareNames)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(assemblyPath));
        using var module = ModuleDefinition.ReadModule(assemblyPath, new ReaderParameters { AssemblyResolver = resolver });
        foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody))
        {
            method.Body.SimplifyMacros();
            Weave(method.Body, firmwareNames);
            method.Body.OptimizeMacros();
        }

        using var woven = new MemoryStream();
        module.Write(woven);
        return woven.ToArray();
    }

    private static void Weave(Mono.Cecil.Cil.MethodBody body, IReadOnlyCollection<string> firmwareNames)
    {
        ModuleDefinition module = body.Method.Module;
        ILProcessor editor = body.GetILProcessor();
        HashSet<Instruction> leaders = Leaders(body);
        (int cost, int count) = (0, 0);
        foreach (Instruction instruction in body.Instructions.Reverse().ToArray())
        {
            if (instruction.Operand is MethodReference callee && BoardTypes.Contains(callee.DeclaringType.FullName))
            {
                instruction.Operand = RuntimeMethod(module, callee.Name);
            }

            count++;
            cost += CostOf(instruction, firmwareNames);
            if (instruction.OpCode.Code is Code.Newobj or Code.Newarr or Code.Box
                && instruction.Operand is not MethodReference { DeclaringType.IsValueType: true })
            {
                editor.InsertAfter(instruction, editor.Create(OpCodes.Call, RuntimeMethod(module, nameof(Runtime.Allocated))));
                editor.InsertAfter(instruction, editor.Create(OpCodes.Dup));
            }

            if (leaders.Contains(instruction))
            {
                // Branches and handlers point at this object, so it becomes the charge, and a copy of it follows.
                Instruction original = editor.Create(OpCodes.Nop);
                (original.OpCode, original.Operand) = (instruction.OpCode, instruction.Operand);
                (instruction.OpCode, instruction.Operand) = (OpCodes.Ldc_I4, cost);
                editor.InsertAfter(instruction, original);
                editor.InsertAfter(instruction, editor.Create(OpCodes.Call, RuntimeMethod(module, nameof(Runtime.Execute))));
                editor.InsertAfter(instruction, editor.Create(OpCodes.Ldc_I4, count));
                (cost, count) = (0, 0);
            }
        }
    }

    // A stretch also ends at a call, so that what follows the call is not charged before the callee reads the clock.
    private static HashSet<Instruction> Leaders(Mono.Cecil.Cil.MethodBody body) =>
    [
        body.Instructions[0],
        .. body.ExceptionHandlers.SelectMany(handler => new[] { handler.TryStart, handler.HandlerStart }),
        .. body.Instructions.SelectMany(instruction => instruction.Operand switch
        {
            Instruction target => [target],
            Instruction[] targets => targets,
            _ => [],
        }),
        .. body.Instructions
            .Where(instruction => instruction.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Meta)
                && instruction.Next is not null)
            .Select(instruction => instruction.Next),
    ];

    private static int CostOf(Instruction instruction, IReadOnlyCollection<string> firmwareNames) =>
        Costs.Instruction + instruction.OpCode.Code switch
        {
            Code.Div or Code.Div_Un or Code.Rem or Code.Rem_Un => Costs.Division,

            // One conversion stands for the few double operations that follow it.
            Code.Conv_R8 or Code.Conv_R4 => 3 * Costs.FloatingPoint,
            Code.Call or Code.Callvirt or Code.Newobj => CostOfCall((MethodReference)instruction.Operand, firmwareNames),
            _ => 0,
        };

    private static int CostOfCall(MethodReference callee, IReadOnlyCollection<string> firmwareNames)
    {
        string assembly = callee.DeclaringType.Scope is ModuleDefinition own ? own.Assembly.Name.Name : callee.DeclaringType.Scope.Name;
        string name = $"{callee.DeclaringType.FullName}::{callee.Name}";
        return firmwareNames.Contains(assembly) ? Costs.Call
            : assembly == typeof(Runtime).Assembly.GetName().Name ? 0
            : LibraryCosts.TryGetValue(name, out int cost) ? cost
            : throw new NotSupportedException($"The firmware calls {name}, for which the virtual board has no cost.");
    }

    private static MethodReference RuntimeMethod(ModuleDefinition module, string name) => module.ImportReference(
        typeof(Runtime).GetMethod(name, BindingFlags.Public | BindingFlags.Static)
        ?? throw new NotSupportedException($"The firmware calls {name}, which the virtual board lacks."));
}
