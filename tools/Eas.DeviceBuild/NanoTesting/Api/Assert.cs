using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;
using TestFrameworkShared;

namespace nanoFramework.TestFramework;

/// <summary>The assertions of nanoFramework.TestFramework, less the obsolete ones. Types are compared exactly.</summary>
public sealed partial class Assert
{
    public static void IsTrue(bool condition, [CallerArgumentExpression(nameof(condition))] string message = "") =>
        Require(condition, $"Expected true", message);

    public static void IsFalse(bool condition, [CallerArgumentExpression(nameof(condition))] string message = "") =>
        Require(!condition, $"Expected false", message);

    public static void IsNull(object? value, [CallerArgumentExpression(nameof(value))] string message = "") =>
        Require(value is null, $"Expected null but got <{value}>", message);

    public static void IsNotNull([NotNull] object? value, [CallerArgumentExpression(nameof(value))] string message = "") =>
        Require(value is not null, $"Expected a value but got null", message);

    public static void AreSame(object? expected, object? actual,
        [CallerArgumentExpression(nameof(actual))] string message = "") =>
        Require(ReferenceEquals(expected, actual), $"Expected the same object", message);

    public static void AreNotSame(object? notExpected, object? actual,
        [CallerArgumentExpression(nameof(actual))] string message = "") =>
        Require(!ReferenceEquals(notExpected, actual), $"Expected another object", message);

    public static void IsInstanceOfType(object? value, Type expected,
        [CallerArgumentExpression(nameof(value))] string message = "") =>
        Require(value?.GetType() == expected, $"Expected a {expected} but got <{value?.GetType()}>", message);

    public static void IsNotInstanceOfType(object? value, Type notExpected,
        [CallerArgumentExpression(nameof(value))] string message = "") =>
        Require(value?.GetType() != notExpected, $"Expected anything but a {notExpected}", message);

    public static void Contains(string expected, string? value,
        [CallerArgumentExpression(nameof(value))] string message = "") =>
        Require(value?.Contains(expected, StringComparison.Ordinal) == true, $"Expected <{expected}> in <{value}>", message);

    public static void DoesNotContains(string notExpected, string? value,
        [CallerArgumentExpression(nameof(value))] string message = "") =>
        Require(value?.Contains(notExpected, StringComparison.Ordinal) == false,
            $"Expected text without <{notExpected}> but got <{value}>", message);

    public static void StartsWith(string expected, string? value,
        [CallerArgumentExpression(nameof(value))] string message = "") =>
        Require(value?.StartsWith(expected, StringComparison.Ordinal) == true,
            $"Expected <{expected}> at the start of <{value}>", message);

    public static void EndsWith(string expected, string? value,
        [CallerArgumentExpression(nameof(value))] string message = "") =>
        Require(value?.EndsWith(expected, StringComparison.Ordinal) == true,
            $"Expected <{expected}> at the end of <{value}>", message);

    public static void ThrowsException(Type exception, Action action,
        [CallerArgumentExpression(nameof(action))] string message = "")
    {
        Exception? thrown = null;
        try
        {
            action();
        }
        catch (Exception caught)
        {
            thrown = caught;
        }

        Require(thrown?.GetType() == exception, $"Expected {exception} but got <{thrown}>", message);
    }

    [DoesNotReturn]
    public static void SkipTest(string? message = null) => throw new SkipTestException(message);

    internal static void Require([DoesNotReturnIf(false)] bool holds, FormattableString complaint, string message)
    {
        if (!holds)
        {
            throw new AssertFailedException($"{complaint.ToString(CultureInfo.InvariantCulture)}. {message}");
        }
    }
}
