using System.Globalization;
using System.Reflection;
using nanoFramework.TestFramework;

namespace Eas.NanoTesting;

/// <summary>One test: a method, and the arguments of one of its data rows if it has any.</summary>
public sealed record NanoTest(MethodInfo Method, object[] Arguments)
{
    /// <summary>Every member is found, so that a test which a board would pass over fails here instead of vanishing.</summary>
    internal const BindingFlags Members =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    public Type Class => Method.DeclaringType!;

    public string Name => $"{Class.FullName}.{Method.Name}" + (Arguments.Length == 0
        ? ""
        : $"({string.Join(", ", Arguments.Select(argument => Convert.ToString(argument, CultureInfo.InvariantCulture)))})");

    /// <summary>Why a board could not run this test, or null if it can.</summary>
    public string? Defect => this switch
    {
        _ when !Class.IsDefined(typeof(TestClassAttribute)) => "Its class needs [TestClass].",
        _ when !Method.IsPublic => "It must be public.",
        _ when Class.GetFields(Members).Any(member => !member.IsStatic) =>
            "A board makes no instance of a test class, so its fields must be static.",
        _ when !Arguments.All(argument => argument is string || argument?.GetType().IsPrimitive == true) =>
            "Its data row may hold only numbers, booleans and strings: an enum or an array ends a board's whole run.",
        _ when !Method.GetParameters().Select(parameter => parameter.ParameterType)
            .SequenceEqual(Arguments.Select(argument => argument.GetType())) =>
            "Its data row must have exactly the types of its parameters.",
        _ => null,
    };

    public static IEnumerable<NanoTest> In(Type type) => type.GetMethods(Members).SelectMany(Of);

    private static IEnumerable<NanoTest> Of(MethodInfo method)
    {
        NanoTest[] rows =
            [.. method.GetCustomAttributes<DataRowAttribute>().Select(row =>
                new NanoTest(method, row.MethodParameters ?? [null!]))];
        return rows.Length == 0 && method.IsDefined(typeof(TestMethodAttribute)) ? [new NanoTest(method, [])] : rows;
    }
}
