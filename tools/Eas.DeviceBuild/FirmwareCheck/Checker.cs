using Eas.FirmwareCheck.Rules;
using Mono.Cecil;

namespace Eas.FirmwareCheck;

/// <summary>Applies every rule to an assembly.</summary>
public static class Checker
{
    /// <param name="assemblyPath">
    /// A Release build against nanoFramework's mscorlib, with its symbols and references beside it.
    /// </param>
    public static IReadOnlyList<Finding> Check(string assemblyPath)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(assemblyPath));
        using var module = ModuleDefinition.ReadModule(
            assemblyPath, new ReaderParameters { AssemblyResolver = resolver, ReadSymbols = true });

        // The compiler keeps the bytes of array initialisers in structs of its own, which the interpreter never copies.
        return [.. module.GetTypes()
            .Where(type => !type.FullName.StartsWith("<PrivateImplementationDetails>", StringComparison.Ordinal))
            .SelectMany(Check)
            .Distinct()];
    }

    private static IEnumerable<Finding> Check(TypeDefinition type) =>
    [
        .. DeclarationRules.Check(type),
        .. TypeUseRules.Check(type),
        .. StaticInitialiserRule.Check(type),
        .. type.Methods.Where(method => method.HasBody).SelectMany(InstructionRules.Check),
        .. type.Methods.Where(method => method.HasBody).SelectMany(SafeguardRule.Check),
        .. type.Methods.Where(method => method.HasBody).SelectMany(LawRule.Check),
    ];
}
