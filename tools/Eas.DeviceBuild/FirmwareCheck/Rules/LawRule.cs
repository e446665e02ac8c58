using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Eas.FirmwareCheck.Rules;

/// <summary>
/// Keeps control laws away from what the safeguards go by: the plan, the unit's settings, the list of links and the order of a
/// period's work. It catches mistakes, and is no defence against code that is written to cheat it.
/// </summary>
internal static class LawRule
{
    private const string Core = "Firmware.Core.";
    private const string Controller = Core + "Control.Controller";

    // These stand among the laws, and are none.
    private static readonly string[] Frame = [Controller, Core + "Control.GoalSchedule", Core + "Control.TonePeak"];
    private static readonly string[] Listed = [Core + "Control.Link", Core + "Plans.LinkPlan", Core + "Settings.SensorSettings"];

    // What a law is made of. It may read the rest of the firmware, but not call it or write to it.
    private static readonly string[] Own = [Core + "Control.", Core + "Maths."];
    private static readonly string[] Notes = [Core + "Messages.NeighbourMessage", Core + "Messages.NeighbourNote"];
    private static readonly string[] HarmlessCalls = [Core + "Plans.FlightPlan.PlaceOf"];

    // After a Release that is no stop, the coil would keep its last amplitudes with the guard asleep.
    private static readonly string[] Forbidden =
    [
        Controller + ".Begin", Controller + ".Advance", Controller + ".RunPeriod", Controller + ".Release", Core + "Maths.Sine.Table",
    ];

    public static IEnumerable<Finding> Check(MethodDefinition method)
    {
        if (!IsLaw(method.DeclaringType))
        {
            yield break;
        }

        foreach ((Instruction instruction, StackValue[] operands) in StackFlow.Of(method))
        {
            if (Trespass(method, instruction, operands) is { } what)
            {
                yield return method.Breaks(Rule.Safeguard, $"The safeguards rely on {what}, so a law must leave it alone.", instruction);
            }
        }
    }

    private static string? Trespass(MethodDefinition method, Instruction instruction, StackValue[] operands)
    {
        Code code = instruction.OpCode.Code;
        var member = instruction.Operand as MemberReference;
        string owner = member?.DeclaringType?.FullName ?? "";
        bool stores = code is Code.Stelem_Ref or Code.Stelem_Any or Code.Ldelema || owner == "System.Array";

        // LedAmong fills a list of its own.
        if (stores && method.Name != "LedAmong" && operands.FirstOrDefault(each => Listed.Contains(each.Element?.FullName)) is { } list)
        {
            return $"each {list.Element!.Name}[]";
        }

        if (!owner.StartsWith("Firmware.", StringComparison.Ordinal) || owner == method.DeclaringType.FullName)
        {
            return null;
        }

        string name = $"{owner}.{member!.Name}";
        bool changes = member is MethodReference ? !HarmlessCalls.Contains(name) : code is Code.Stfld or Code.Ldflda;
        return Forbidden.Contains(name) || (changes && !IsOwn(owner) && !Notes.Contains(owner) && !IsLaw(member.DeclaringType.Resolve()))
            ? name
            : null;
    }

    private static bool IsOwn(string type) => Own.Any(prefix => type.StartsWith(prefix, StringComparison.Ordinal));

    private static bool IsLaw(TypeDefinition? type) => type is not null && !Frame.Contains(type.FullName)
        && (IsOwn(type.FullName) || type.BaseType?.FullName == Controller || IsLaw(type.DeclaringType)
            || (type.BaseType is { Namespace: not "System" } basis && IsLaw(basis.Resolve())));
}
