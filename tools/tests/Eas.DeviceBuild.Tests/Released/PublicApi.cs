using Mono.Cecil;

namespace Eas.DeviceBuild.Tests.Released;

/// <summary>
/// What a lab's program can use, as lines of the form <c>Type | member</c>. A line names no assembly and no constant's value, so
/// a type may move to another project, and a constant may change.
/// </summary>
internal static class PublicApi
{
    public const string Separator = " | ";

    /// <summary>The public types of a build's libraries. The benchmarks are a program, and no one builds on them.</summary>
    public static TypeDefinition[] TypesIn(string folder) =>
    [
        .. from file in Directory.GetFiles(folder, "*.dll")
           let name = Path.GetFileNameWithoutExtension(file)
           where name.Split('.')[0] is "eas" or "Eas" or "Firmware" && name != "Eas.Benchmarks"
           from type in ModuleDefinition.ReadModule(file, new ReaderParameters { InMemory = true }).GetTypes()
           where IsVisible(type)
           select type,
    ];

    /// <summary>Each member once, under the type that declares it.</summary>
    public static IEnumerable<string> Declared(TypeDefinition[] types) =>
        types.SelectMany(type => Lines(type, Heading(type).Concat(Members(type))));

    /// <summary>Each member also under every type that inherits it, so that a member may move to a base class.</summary>
    public static HashSet<string> Offered(TypeDefinition[] types)
    {
        Dictionary<string, TypeDefinition> named = types.ToDictionary(type => type.FullName);
        IEnumerable<string> Inherited(TypeDefinition type) =>
            type.BaseType is { } parent && named.TryGetValue(parent.FullName, out TypeDefinition? above)
                ? Parents(above).Concat(Members(above, constructors: false)).Concat(Inherited(above))
                : [];

        return [.. Declared(types), .. types.SelectMany(type => Lines(type, Inherited(type)))];
    }

    private static IEnumerable<string> Lines(TypeDefinition type, IEnumerable<string> members) =>
        members.Select(member => type.FullName + Separator + member);

    private static IEnumerable<string> Heading(TypeDefinition type) =>
    [
        type.IsEnum ? "enum" : type.IsValueType ? "struct" : type.IsInterface ? "interface" : "class",
        .. type.IsSealed || type.IsInterface ? [] : new[] { "unsealed" },
        .. Parents(type),
    ];

    private static IEnumerable<string> Parents(TypeDefinition type) =>
        from parent in type.Interfaces.Select(each => each.InterfaceType).Append(type.BaseType)
        where parent is { FullName: not ("System.Object" or "System.ValueType" or "System.Enum") }
        where parent is not TypeDefinition own || IsVisible(own)
        where parent.Name != "IEquatable`1" || !type.Methods.Any(IsRecordPlumbing)
        select $": {Name(parent)}";

    private static IEnumerable<string> Members(TypeDefinition type, bool constructors = true)
    {
        foreach (FieldDefinition field in type.Fields.Where(field => !field.IsSpecialName))
        {
            if (field.IsPublic || ((field.IsFamily || field.IsFamilyOrAssembly) && !type.IsSealed))
            {
                string scope = (field.IsPublic ? "" : "protected ") + (field.IsLiteral ? "const " : field.IsStatic ? "static " : "");
                yield return $"{scope}{Name(field.FieldType)} {field.Name}";
                if (!field.IsLiteral && !field.IsInitOnly)
                {
                    yield return $"set {field.Name}";
                }
            }
        }

        foreach (MethodDefinition method in type.Methods.Where(method => constructors || !method.IsConstructor))
        {
            if ((method.IsPublic || ((method.IsFamily || method.IsFamilyOrAssembly) && !type.IsSealed)) && !IsRecordPlumbing(method))
            {
                string scope = (method.IsPublic ? "" : "protected ") + (method.IsStatic ? "static " : "");
                string generic = method.HasGenericParameters ? $"<{string.Join(", ", method.GenericParameters)}>" : "";
                string call = $"{method.Name}{generic}({string.Join(", ", method.Parameters.Select(Describe))})";
                yield return $"{scope}{Name(method.ReturnType)} {call}";
                if (method.IsVirtual && !method.IsFinal && !type.IsSealed && !type.IsInterface)
                {
                    yield return $"override {call}";
                }

                foreach (ParameterDefinition parameter in method.Parameters.Where(parameter => parameter.IsOptional))
                {
                    yield return $"omit {parameter.Name} from {method.Name}";
                }
            }
        }
    }

    // Every record has these, and they go together. Its == stays in the list, to stand for them all.
    private static bool IsRecordPlumbing(MethodDefinition method) =>
        method.Name is "Equals" or "GetHashCode" or "ToString" or "PrintMembers" or "op_Inequality" or "<Clone>$" or "get_EqualityContract"
        && method.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "CompilerGeneratedAttribute");

    private static string Describe(ParameterDefinition parameter) => $"{Name(parameter.ParameterType)} {parameter.Name}";

    // Without namespaces, which keeps the list readable. A released type that leaves its namespace is missed under its own name.
    private static string Name(TypeReference type) => type switch
    {
        GenericInstanceType generic => $"{generic.Name.Split('`')[0]}<{string.Join(", ", generic.GenericArguments.Select(Name))}>",
        ArrayType array => $"{Name(array.ElementType)}[{new string(',', array.Rank - 1)}]",
        ByReferenceType reference => $"ref {Name(reference.ElementType)}",
        RequiredModifierType { ModifierType.Name: "IsExternalInit" } => "init",
        IModifierType modified => Name(modified.ElementType),
        _ => type.Name,
    };

    private static bool IsVisible(TypeDefinition type) =>
        type.IsPublic || ((type.IsNestedPublic || type.IsNestedFamily || type.IsNestedFamilyOrAssembly) && IsVisible(type.DeclaringType));
}
