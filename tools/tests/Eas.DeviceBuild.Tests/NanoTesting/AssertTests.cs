using Eas.NanoTesting;
using nanoFramework.TestFramework;
using TestFrameworkShared;
using Assert = Xunit.Assert;
using NanoAssert = nanoFramework.TestFramework.Assert;

namespace Eas.DeviceBuild.Tests.NanoTesting;

public class AssertTests
{
    private static readonly byte[] Frame = [1, 2];

    /// <summary>Each assertion, given something that meets it (true) or something that does not.</summary>
    private static readonly Dictionary<string, Action<bool>> Assertions = new()
    {
        ["IsTrue"] = met => NanoAssert.IsTrue(met),
        ["IsFalse"] = met => NanoAssert.IsFalse(!met),
        ["IsNull"] = met => NanoAssert.IsNull(met ? null : Frame),
        ["IsNotNull"] = met => NanoAssert.IsNotNull(met ? Frame : null),
        ["AreEqual"] = met => NanoAssert.AreEqual(5L, met ? 5 : 6),
        ["AreNotEqual"] = met => NanoAssert.AreNotEqual("a", met ? "A" : "a"),
        ["AreSame"] = met => NanoAssert.AreSame(Frame, met ? Frame : Frame.Clone()),
        ["AreNotSame"] = met => NanoAssert.AreNotSame(Frame, met ? Frame.Clone() : Frame),
        ["IsInstanceOfType"] = met => NanoAssert.IsInstanceOfType("", met ? typeof(string) : typeof(object)),
        ["IsNotInstanceOfType"] = met => NanoAssert.IsNotInstanceOfType("", met ? typeof(object) : typeof(string)),
        ["Contains"] = met => NanoAssert.Contains("bc", met ? "abcd" : "b"),
        ["DoesNotContains"] = met => NanoAssert.DoesNotContains("bc", met ? "b" : "abcd"),
        ["StartsWith"] = met => NanoAssert.StartsWith("a", met ? "ab" : "ba"),
        ["EndsWith"] = met => NanoAssert.EndsWith("a", met ? "ba" : "ab"),
        ["ThrowsException, exact type"] = met => NanoAssert.ThrowsException(
            met ? typeof(FormatException) : typeof(Exception), () => throw new FormatException()),
        ["ThrowsException, nothing thrown"] = met => NanoAssert.ThrowsException(
            typeof(ObjectDisposedException), () => ObjectDisposedException.ThrowIf(met, Frame)),
        ["Empty"] = met => CollectionAssert.Empty(met ? Frame[..0] : Frame),
        ["NotEmpty"] = met => CollectionAssert.NotEmpty(met ? Frame : Frame[..0]),
        ["Collections equal"] = met => CollectionAssert.AreEqual(Frame, met ? Frame[..2] : Frame[..1]),
        ["Collections differ"] = met => CollectionAssert.AreNotEqual(Frame, met ? new byte[2] : Frame[..2]),
    };

    public static TheoryData<string> Names => [.. Assertions.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AnAssertionFailsOnlyWhenItIsNotMet(string name)
    {
        Assertions[name](true);
        Assert.Throws<AssertFailedException>(() => Assertions[name](false));
    }
}
