using Mono.Cecil;

namespace Eas.DeviceBuild.Tests.Released;

/// <summary>A lab's program that was written for any release must still compile.</summary>
public sealed class ReleasedApiTests
{
    private static readonly TypeDefinition[] Present = PublicApi.TypesIn(LayoutTests.BuildOf("Eas.Benchmarks"));
    private static readonly HashSet<string> Offered = PublicApi.Offered(Present);

    // .ci/record-api sets the variable.
    static ReleasedApiTests()
    {
        if (Environment.GetEnvironmentVariable("EAS_RECORD_API") is { Length: > 0 } folder)
        {
            ApiList.Released.Add(PublicApi.Declared(PublicApi.TypesIn(folder)));
        }
    }

    [Fact]
    public void NoReleasedMemberHasGone()
    {
        string[] gone = [.. ApiList.Released.Read().Except(ApiList.Withdrawn.Read()).Except(Offered)];
        Assert.True(gone.Length == 0, $"These were released. Keep them, with [Obsolete] if need be:\n{string.Join('\n', gone)}");
    }

    [Fact]
    public void WhatIsWithdrawnWasReleasedAndHasGone()
    {
        Assert.Empty(ApiList.Withdrawn.Read().Except(ApiList.Released.Read()));
        Assert.Empty(ApiList.Withdrawn.Read().Intersect(Offered));
    }

    [Fact]
    public void AMemberThatABaseClassDeclaresIsStillOffered()
    {
        const string Member = "Firmware.Core.Workshop.BenchFlight | Int32 StartPeriod";
        Assert.DoesNotContain(Member, PublicApi.Declared(Present));
        Assert.Contains(Member, Offered);
    }

    [Theory]
    [InlineData("Firmware.Core.Unit | Void Stop(Reason reason, Int64 now)", true)]
    [InlineData("Firmware.Core.Messages.Protocol | const Int32 Version", true)]
    [InlineData("Firmware.Core.Unit | set Behind", true)]
    [InlineData("Firmware.Core.Unit | set Settings", false)]
    [InlineData("Firmware.Core.Unit | unsealed", false)]
    [InlineData("Firmware.Core.Safety.Supervisor | Void set_GateOpen(Boolean value)", false)]
    [InlineData("Firmware.Core.Workshop.BenchFlight | Void .ctor(Controller controller, UnitSettings settings)", false)]
    [InlineData("Eas.Radios.CommandMode | class", false)]
    public void OnlyWhatAProgramCanUseIsOffered(string member, bool offered) => Assert.Equal(offered, Offered.Contains(member));
}
