using Eas.FirmwareCheck;

namespace Eas.DeviceBuild.Tests.FirmwareCheck;

public class RuleTests
{
    private static readonly IReadOnlyList<Finding> Found = MscorlibBuild.Check("Fixtures", "Eas.Mscorlib.Fixtures");

    /// <summary>Every fixture that each rule must refuse. It must accept all the others.</summary>
    private static readonly Dictionary<Rule, string[]> Refused = new()
    {
        [Rule.Generic] = ["GenericField", "GenericMethod", "GenericCall", "GenericType`1"],
        [Rule.Struct] = ["Pair"],
        [Rule.MultiDimensionalArray] = ["GridField", "Grid"],
        [Rule.StackAlloc] = ["OnStack"],
        [Rule.Fixed] = ["Pinned"],
        [Rule.DefaultInterfaceMethod] = ["IWithBody.Body"],
        [Rule.CheckedArithmetic] = ["CheckedSum", "CheckedCast"],
        [Rule.NewVirtual] = ["Hiding.Slot"],
        [Rule.EnumText] = ["EnumName", "EnumJoined", "EnumInterpolated", "EnumAmongMany"],
        [Rule.DependentStaticInitialiser] = ["ReadsTable..cctor", "CallsTable..cctor"],
        [Rule.UnsignedAsSigned] =
        [
            "Shift", "Remainder", "NegativeDivisor", "Widening", "ToDouble", "WidenedProduct", "OneBranch", "Element", "Argument",
            "WidenedQuotient", "AsSigned", "WriteSigned", "InHandler",
        ],
        [Rule.FloatingPoint] = ["FloatField", "Scaled", "ToDouble"],
        [Rule.MutableStatic] = ["Counter", "<Property>k__BackingField"],
        [Rule.Safeguard] =
        [
            "SetsAmplitude", "SetsAmplitudeByReference", "BlindsGuard", "FreesLink", "UpsetsGuard", "GoesOnAfterStop", "MovesGuardsGoal",
            "NeverEnds", "RaisesLimit", "MakesUpSettings", "SwapsCalibration", "ReplacesLink", "ClearsLinks", "BeginsAgain", "LetsGo",
            "FeedsRanges", "BendsSine", "Helper.DropsGuard", "OpensGate",
        ],
    };

    public static TheoryData<Rule> Rules => [.. Enum.GetValues<Rule>()];

    [Theory]
    [MemberData(nameof(Rules))]
    public void ARuleRefusesItsFixturesAndNoOthers(Rule rule) => Assert.Equal(
        Refused[rule].Order(),
        Found.Where(finding => finding.Rule == rule).Select(finding => finding.Member.Split('.', 3)[2]).Distinct().Order());

    [Fact]
    public void AFindingNamesMethodCauseAndLine() => Assert.Matches(
        @"^Fixtures\.SignTraps\.Shift: UnsignedAsSigned: .* shifted without its sign\..*SignTraps\.cs:8\)$",
        Found.First(finding => finding.Member == "Fixtures.SignTraps.Shift").ToString());
}
