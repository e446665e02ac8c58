using Mono.Cecil;

namespace Eas.DeviceBuild;

/// <summary>
/// Copies the public nanoFramework types of a desktop stand-in, without code, into an assembly built on nanoFramework's
/// mscorlib. The firmware can then be compiled against that mscorlib with no second copy of the libraries' signatures.
/// </summary>
public sealed class Declarations
{
    private readonly ModuleDefinition mscorlib;
    private readonly ModuleDefinition target;
    private readonly Dictionary<string, TypeDefinition> copies = [];

    private Declarations(ModuleDefinition mscorlib, ModuleDefinition target)
    {
        this.mscorlib = mscorlib;
        this.target = target;
        target.AssemblyReferences.Add(AssemblyNameReference.Parse(mscorlib.Assembly.FullName));
    }

    public static void Write(string standInPath, string mscorlibPath, string outputPath)
    {
        using var standIn = ModuleDefinition.ReadModule(standInPath);
        using var mscorlib = ModuleDefinition.ReadModule(mscorlibPath);
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(mscorlibPath));
        using var target = ModuleDefinition.CreateModule(
            Path.GetFileName(outputPath), new ModuleParameters { Kind = ModuleKind.Dll, AssemblyResolver = resolver });

        new Declarations(mscorlib, target).Copy([.. standIn.Types.Where(type => type.IsPublic
            && !type.Namespace.StartsWith("Eas.", StringComparison.Ordinal)
            && mscorlib.GetType(type.FullName) is null)]);
        target.Write(outputPath);
    }

    private void Copy(TypeDefinition[] types)
    {
        foreach (TypeDefinition type in types)
        {
            target.Types.Add(Name(type));
        }

        foreach (TypeDefinition type in types)
        {
            Fill(type);
        }
    }

    private TypeDefinition Name(TypeDefinition type)
    {
        var copy = copies[type.FullName] = new TypeDefinition(type.Namespace, type.Name, type.Attributes);
        foreach (TypeDefinition nested in type.NestedTypes.Where(nested => nested.IsNestedPublic))
        {
            copy.NestedTypes.Add(Name(nested));
        }

        return copy;
    }

    // A member that mentions a type which a board lacks is the simulator's own, and is left out.
    private void Fill(TypeDefinition type)
    {
        TypeDefinition copy = copies[type.FullName];
        copy.BaseType = type.BaseType is null
            ? null
            : Map(type.BaseType) ?? target.ImportReference(mscorlib.GetType("System.Object"));
        CopyAttributes(type, copy);
        foreach (TypeReference contract in type.Interfaces.Select(each => Map(each.InterfaceType)).OfType<TypeReference>())
        {
            copy.Interfaces.Add(new InterfaceImplementation(contract));
        }

        foreach (FieldDefinition field in type.Fields.Where(field => field.IsPublic && Map(field.FieldType) is not null))
        {
            copy.Fields.Add(WithConstant(field, new FieldDefinition(field.Name, field.Attributes, Map(field.FieldType))));
        }

        var methods = type.Methods.Where(IsCallable).ToDictionary(method => method, CopyOf);
        foreach (MethodDefinition method in methods.Values)
        {
            copy.Methods.Add(method);
        }

        foreach (PropertyDefinition property in type.Properties)
        {
            MethodDefinition? getter = property.GetMethod is null ? null : methods.GetValueOrDefault(property.GetMethod);
            MethodDefinition? setter = property.SetMethod is null ? null : methods.GetValueOrDefault(property.SetMethod);
            if ((getter ?? setter) is MethodDefinition accessor)
            {
                copy.Properties.Add(new PropertyDefinition(property.Name, property.Attributes, Map(property.PropertyType))
                {
                    GetMethod = getter,
                    SetMethod = setter,
                    HasThis = accessor.HasThis,
                });
            }
        }

        foreach (TypeDefinition nested in type.NestedTypes.Where(nested => nested.IsNestedPublic))
        {
            Fill(nested);
        }
    }

    private bool IsCallable(MethodDefinition method) => (method.IsPublic || method.IsFamily)
        && Map(method.ReturnType) is not null
        && method.Parameters.All(parameter => Map(parameter.ParameterType) is not null);

    private MethodDefinition CopyOf(MethodDefinition method)
    {
        var copy = new MethodDefinition(method.Name, method.Attributes, Map(method.ReturnType))
        {
            ImplAttributes = MethodImplAttributes.Runtime,
        };
        foreach (ParameterDefinition parameter in method.Parameters)
        {
            var parameterCopy = new ParameterDefinition(parameter.Name, parameter.Attributes, Map(parameter.ParameterType));
            CopyAttributes(parameter, parameterCopy);
            copy.Parameters.Add(WithConstant(parameter, parameterCopy));
        }

        return copy;
    }

    private static T WithConstant<T>(T original, T copy) where T : IConstantProvider
    {
        if (original.HasConstant)
        {
            copy.Constant = original.Constant;
        }

        return copy;
    }

    // Only those that change what compiles. The real libraries carry no nullable annotations, so these carry none.
    private void CopyAttributes(ICustomAttributeProvider original, ICustomAttributeProvider copy)
    {
        foreach (CustomAttribute attribute in original.CustomAttributes.Where(
            attribute => attribute.AttributeType.Name is "ParamArrayAttribute" or "AttributeUsageAttribute"))
        {
            MethodDefinition constructor = mscorlib.GetType(attribute.AttributeType.FullName).Methods.First(
                method => method.IsConstructor && method.IsPublic);
            copy.CustomAttributes.Add(new CustomAttribute(target.ImportReference(constructor), attribute.GetBlob()));
        }
    }

    /// <summary>The type of the same name on a board, or null if there is none.</summary>
    private TypeReference? Map(TypeReference type) => type switch
    {
        ArrayType array => Map(array.ElementType) is TypeReference element ? new ArrayType(element) : null,
        ByReferenceType reference => Map(reference.ElementType) is TypeReference element ? new ByReferenceType(element) : null,
        _ when copies.TryGetValue(type.FullName, out TypeDefinition? copy) => copy,
        _ => mscorlib.GetType(type.FullName) is TypeDefinition core ? target.ImportReference(core) : null,
    };
}
