using Eas.NanoTesting;
using Nano = nanoFramework.TestFramework;

namespace Eas.DeviceBuild.Tests.NanoTesting;

public class LauncherTests
{
    [Fact]
    public void EachMethodAndEachRowIsOneTest() => Assert.Equal(
        ["Plain", "Rows(1, a)", "Rows(2, b)", "RowAlone(7)"],
        NanoTest.In(typeof(Ordered)).Select(test => test.Name.Split('.')[^1]));

    [Fact]
    public void SetupAndCleanupRunOnceAndAFailureStopsNothing()
    {
        NanoResult[] results = Run(typeof(Ordered));

        Assert.Equal(["setup", "plain", "a", "b", "7", "cleanup"], Ordered.Calls);
        Assert.Equal([null, null, "Expected <1> but got <2>. number", null], results.Select(result => result.Thrown?.Message));
    }

    [Fact]
    public void ASkipInSetupSkipsTheClass() => Assert.IsType<Nano.SkipTestException>(Assert.Single(Run(typeof(Skipped))).Thrown);

    [Theory]
    [InlineData(typeof(Unmarked), "[TestClass]")]
    [InlineData(typeof(Hidden), "public")]
    [InlineData(typeof(Stateful), "static")]
    [InlineData(typeof(Widened), "exactly the types")]
    [InlineData(typeof(EnumRow), "only numbers")]
    [InlineData(typeof(NullRow), "only numbers")]
    public void ATestThatABoardCannotRunFails(Type sample, string cause) =>
        Assert.Contains(cause, Assert.Single(Run(sample)).Thrown?.Message);

    private static NanoResult[] Run(Type sample) => [.. Launcher.Run(NanoTest.In(sample))];

    [Nano.TestClass]
    private static class Ordered
    {
        public static readonly List<string> Calls = [];

        [Nano.Cleanup]
        public static void Last() => Calls.Add("cleanup");

        [Nano.TestMethod]
        public static void Plain() => Calls.Add("plain");

        [Nano.TestMethod]
        [Nano.DataRow(1, "a")]
        [Nano.DataRow(2, "b")]
        public static void Rows(int number, string letter)
        {
            Calls.Add(letter);
            Nano.Assert.AreEqual(1, number);
        }

        [Nano.DataRow('7')]
        public static void RowAlone(char digit) => Calls.Add(digit.ToString());

        [Nano.Setup]
        public static void First() => Calls.Add("setup");
    }

    [Nano.TestClass]
    private static class Skipped
    {
        [Nano.Setup]
        public static void First() => Nano.Assert.SkipTest();

        [Nano.TestMethod]
        public static void Test() => throw new InvalidOperationException();
    }

    private static class Unmarked
    {
        [Nano.TestMethod]
        public static void Test() { }
    }

    [Nano.TestClass]
    private static class Hidden
    {
        [Nano.TestMethod]
        internal static void Test() { }
    }

    [Nano.TestClass]
    private sealed class Stateful
    {
        private int runs;

        [Nano.TestMethod]
        public int Test() => ++runs;
    }

    [Nano.TestClass]
    private static class Widened
    {
        [Nano.DataRow(1)]
        public static long Test(long value) => value;
    }

    [Nano.TestClass]
    private static class EnumRow
    {
        [Nano.DataRow(DayOfWeek.Monday)]
        public static DayOfWeek Test(DayOfWeek day) => day;
    }

    [Nano.TestClass]
    private static class NullRow
    {
        [Nano.DataRow(null!)]
        public static string Test(string text) => text;
    }
}
