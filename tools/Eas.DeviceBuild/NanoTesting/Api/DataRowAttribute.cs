namespace nanoFramework.TestFramework;

/// <summary>Makes one test of a method and these arguments, with or without <see cref="TestMethodAttribute"/>.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public class DataRowAttribute(params object[] methodParameters) : Attribute
{
    public object[] MethodParameters { get; } = methodParameters;
}
