using System.Reflection;
using System.Runtime.Loader;
using Eas.VirtualBoard;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Eas.Simulator.Tests;

/// <summary>The weaver on IL whose cost can be counted by eye.</summary>
public sealed class CostModelTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("eas-weave");
    private readonly Board board = new Flown(Flown.Short("paper-3", 1)).Rig.Unit(1).Board;

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData(1)]
    [InlineData(50)]
    public void ALoopCostsWhatItExecutes(int turns)
    {
        Action<int> countDown = Woven((il, _) =>
        {
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Ldc_I4_1);
            il.Emit(OpCodes.Sub);
            il.Emit(OpCodes.Dup);
            il.Emit(OpCodes.Starg_S, il.Body.Method.Parameters[0]);
            il.Emit(OpCodes.Brtrue, il.Body.Instructions[0]);
        });

        Assert.Equal(((6 * turns) + 1) * 1500, TimeOf(() => countDown(turns)));
    }

    [Fact]
    public void AnAllocationCostsTimeNowAndInTheNextCollection()
    {
        Action<int> allocate = Woven((il, module) =>
        {
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Newarr, module.TypeSystem.Byte);
            il.Emit(OpCodes.Pop);
        });

        Assert.Equal((4 * 1500) + 25_000, TimeOf(() => allocate(55_000 - 28)));
        Assert.InRange(TimeOf(() => board.Processor.Collect()), 2_499_000, 2_500_000);
    }

    [Fact]
    public void ASleepEndsAtATick()
    {
        Action<int> sleep = Woven((il, module) =>
        {
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Call, module.ImportReference(typeof(Thread).GetMethod(nameof(Thread.Sleep), [typeof(int)])));
        });
        TimeOf(() => sleep(1));

        Assert.InRange(TimeOf(() => sleep(11)), 19_800_000, 20_200_000);
    }

    [Fact]
    public void ACallThatHasNoCostIsRefused()
    {
        MethodInfo clock = typeof(Environment).GetProperty(nameof(Environment.TickCount))!.GetMethod!;

        NotSupportedException error = Assert.Throws<NotSupportedException>(() => Woven((il, module) =>
        {
            il.Emit(OpCodes.Call, module.ImportReference(clock));
            il.Emit(OpCodes.Pop);
        }));
        Assert.Contains("get_TickCount", error.Message, StringComparison.Ordinal);
    }

    private long TimeOf(Action action)
    {
        // Gets a scheduler pass that is due out of the way.
        board.Activate();
        board.Settle();
        long before = board.Processor.Now;
        action();
        board.Settle();
        return board.Processor.Now - before;
    }

    private Action<int> Woven(Action<ILProcessor, ModuleDefinition> emit)
    {
        using var assembly = AssemblyDefinition.CreateAssembly(
            new AssemblyNameDefinition("Sample", new Version(1, 0)), "Sample", ModuleKind.Dll);
        ModuleDefinition module = assembly.MainModule;
        var method = new MethodDefinition(
            "Run", Mono.Cecil.MethodAttributes.Public | Mono.Cecil.MethodAttributes.Static, module.TypeSystem.Void);
        method.Parameters.Add(new ParameterDefinition(module.TypeSystem.Int32));
        module.Types.Add(
            new TypeDefinition("", "Sample", Mono.Cecil.TypeAttributes.Public, module.TypeSystem.Object) { Methods = { method } });
        emit(method.Body.GetILProcessor(), module);
        method.Body.GetILProcessor().Emit(OpCodes.Ret);
        string path = Path.Combine(folder.FullName, "Sample.dll");
        assembly.Write(path);
        return new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(CostWeaver.Weave(path, ["Sample"])))
            .GetType("Sample")!.GetMethod("Run")!.CreateDelegate<Action<int>>();
    }
}
