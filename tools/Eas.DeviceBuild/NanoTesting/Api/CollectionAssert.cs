using System.Collections;

namespace nanoFramework.TestFramework;

/// <summary>Assertions on collections, whose elements are compared in order.</summary>
public sealed class CollectionAssert
{
    public static void Empty(ICollection? collection, string message = "") =>
        Assert.Require(collection?.Count == 0, $"Expected an empty collection but got <{List(collection)}>", message);

    public static void NotEmpty(ICollection? collection, string message = "") =>
        Assert.Require(collection?.Count > 0, $"Expected at least one element", message);

    public static void AreEqual(ICollection? expected, ICollection? actual, string message = "") =>
        Assert.Require(Match(expected, actual), $"Expected <{List(expected)}> but got <{List(actual)}>", message);

    public static void AreNotEqual(ICollection? notExpected, ICollection? actual, string message = "") =>
        Assert.Require(!Match(notExpected, actual), $"Expected anything but <{List(notExpected)}>", message);

    private static bool Match(ICollection? left, ICollection? right) =>
        left is null || right is null ? left == right : left.Cast<object>().SequenceEqual(right.Cast<object>());

    private static string List(ICollection? collection) =>
        collection is null ? "null" : string.Join(' ', collection.Cast<object>());
}
