using System.Reflection;
using Microsoft.VisualStudio.TestPlatform.ObjectModel;
using Microsoft.VisualStudio.TestPlatform.ObjectModel.Adapter;
using Microsoft.VisualStudio.TestPlatform.ObjectModel.Logging;
using nanoFramework.TestFramework;

namespace Eas.NanoTesting;

/// <summary>Shows the tests of the firmware's test assembly to `dotnet test`, and runs those it selects.</summary>
[FileExtension(".dll")]
[DefaultExecutorUri(ExecutorUri)]
[ExtensionUri(ExecutorUri)]
public sealed class TestAdapter : ITestDiscoverer, ITestExecutor
{
    private const string ExecutorUri = "executor://eas-nano-testing";
    private const string TestAssembly = "Firmware.Tests.dll";

    private volatile bool cancelled;

    public void DiscoverTests(IEnumerable<string> sources, IDiscoveryContext discoveryContext, IMessageLogger logger,
        ITestCaseDiscoverySink discoverySink)
    {
        foreach (string source in sources)
        {
            foreach (NanoTest test in TestsIn(source))
            {
                discoverySink.SendTestCase(Describe(test, source));
            }
        }
    }

    public void RunTests(IEnumerable<string>? sources, IRunContext? runContext, IFrameworkHandle? frameworkHandle)
    {
        ITestCaseFilterExpression? filter = runContext?.GetTestCaseFilter(["FullyQualifiedName", "DisplayName"], _ => null);
        foreach (string source in sources ?? [])
        {
            Run(source, frameworkHandle, test => filter?.MatchTestCase(
                test, property => property is "FullyQualifiedName" or "DisplayName" ? test.FullyQualifiedName : null) ?? true);
        }
    }

    public void RunTests(IEnumerable<TestCase>? tests, IRunContext? runContext, IFrameworkHandle? frameworkHandle)
    {
        foreach (IGrouping<string, TestCase> chosen in (tests ?? []).GroupBy(test => test.Source))
        {
            Run(chosen.Key, frameworkHandle, test => chosen.Any(choice => choice.Id == test.Id));
        }
    }

    public void Cancel() => cancelled = true;

    private void Run(string source, IFrameworkHandle? recorder, Func<TestCase, bool> isChosen)
    {
        IEnumerable<NanoTest> tests = TestsIn(source).Where(test => isChosen(Describe(test, source)));
        foreach (NanoResult result in Launcher.Run(tests).TakeWhile(_ => !cancelled))
        {
            recorder?.RecordResult(new TestResult(Describe(result.Test, source))
            {
                Outcome = result.Thrown switch
                {
                    null => TestOutcome.Passed,
                    SkipTestException => TestOutcome.Skipped,
                    _ => TestOutcome.Failed,
                },
                ErrorMessage = result.Thrown?.Message,
                ErrorStackTrace = result.Thrown?.StackTrace,
                Duration = result.Duration,
            });
        }
    }

    // The adapter also lies beside its own tests, whose samples fail on purpose.
    private static IEnumerable<NanoTest> TestsIn(string source) =>
        Path.GetFileName(source) == TestAssembly ? Assembly.LoadFrom(source).GetTypes().SelectMany(NanoTest.In) : [];

    private static TestCase Describe(NanoTest test, string source) => new(test.Name, new Uri(ExecutorUri), source);
}
