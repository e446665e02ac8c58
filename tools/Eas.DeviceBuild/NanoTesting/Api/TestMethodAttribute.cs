namespace nanoFramework.TestFramework;

/// <summary>Marks a public method as one test.</summary>
[AttributeUsage(AttributeTargets.Method)]
public class TestMethodAttribute : Attribute;
