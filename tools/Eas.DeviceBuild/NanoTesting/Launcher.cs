using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using nanoFramework.TestFramework;

namespace Eas.NanoTesting;

/// <summary>Runs tests as a board does: one at a time, between the setup and cleanup methods of their class.</summary>
public static class Launcher
{
    /// <summary>A result for each test, and for each setup or cleanup method that fails.</summary>
    public static IEnumerable<NanoResult> Run(IEnumerable<NanoTest> tests) =>
        tests.GroupBy(test => test.Class).SelectMany(RunClass);

    private static IEnumerable<NanoResult> RunClass(IGrouping<Type, NanoTest> tests)
    {
        NanoResult[] setups = FailuresOf<SetupAttribute>(tests.Key);
        NanoResult? skip = setups.FirstOrDefault(setup => setup.Thrown is SkipTestException);
        return skip is null ? RunAfter(setups, tests) : tests.Select(test => skip with { Test = test });
    }

    private static IEnumerable<NanoResult> RunAfter(NanoResult[] setups, IGrouping<Type, NanoTest> tests)
    {
        foreach (NanoResult result in setups.Concat(tests.Select(Invoke)))
        {
            yield return result;
        }

        foreach (NanoResult result in FailuresOf<CleanupAttribute>(tests.Key))
        {
            yield return result;
        }
    }

    private static NanoResult[] FailuresOf<TAttribute>(Type type) =>
    [
        .. type.GetMethods(NanoTest.Members)
            .Where(method => method.IsDefined(typeof(TAttribute)))
            .Select(method => Invoke(new NanoTest(method, [])))
            .Where(result => result.Thrown is not null),
    ];

    private static NanoResult Invoke(NanoTest test)
    {
        if (test.Defect is string defect)
        {
            return new NanoResult(test, new InvalidOperationException($"A board cannot run this test. {defect}"), TimeSpan.Zero);
        }

        long start = Stopwatch.GetTimestamp();
        try
        {
            object? instance = test.Method.IsStatic ? null : RuntimeHelpers.GetUninitializedObject(test.Class);
            test.Method.Invoke(instance, BindingFlags.DoNotWrapExceptions, null, test.Arguments, null);
            return new NanoResult(test, null, Stopwatch.GetElapsedTime(start));
        }
        catch (Exception thrown)
        {
            return new NanoResult(test, thrown, Stopwatch.GetElapsedTime(start));
        }
    }
}
