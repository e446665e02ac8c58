namespace nanoFramework.TestFramework;

/// <summary>Marks a class of tests. No instance is made, so its state must be static.</summary>
[AttributeUsage(AttributeTargets.Class)]
public class TestClassAttribute : Attribute;
