using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Eas.FirmwareCheck.Rules;

/// <summary>
/// Keeps control laws away from what protects the rig. A call costs the interpreter three times a field read, so these are public
/// fields, and this rule does what private setters would.
/// </summary>
internal static class SafeguardRule
{
    private const string Control = "Firmware.Core.Control.";
    private const string Gate = "Firmware.Core.Safety.IGate";
    private const string Supervisor = "Firmware.Core.Safety.Supervisor";

    // Only the keepers may use the current limiter, the gap guard and the brake.
    private static readonly string[] Safeguards =
        [Control + "CurrentLimiter", Control + "GapGuard", Control + "StoppingDistance", Control + "Brake"];

    private static readonly string[] Keepers =
    [
        .. Safeguards, Control + "Controller",
        "Firmware.Core.Safety.Interlocks", "Firmware.Core.Flight", "Firmware.Core.Unit", "Firmware.Core.Inbox",
    ];

    // By field, who else may write it, beside the class that has it.
    private static readonly Dictionary<string, string[]> Writers = new()
    {
        [Control + "Link.AmplitudeMicroamps"] = Keepers,
        [Control + "Link.Saturated"] = Keepers,
        [Control + "Link.GuardedPeriods"] = Keepers,
        [Control + "Link.GuardGoalMicrometres"] = Keepers,
        [Control + "Link.RangeMicrometres"] = ["Firmware.Core.Flight"],
        [Control + "Link.Fresh"] = ["Firmware.Core.Flight"],
        [Control + "Controller.Active"] = [],
        [Control + "Controller.Period"] = [],
        [Control + "Controller.BrakingFor"] = [],
        [Control + "Controller.Guarded"] = [],
        [Supervisor + ".State"] = [],
        [Supervisor + ".Committed"] = [],
    };

    public static IEnumerable<Finding> Check(MethodDefinition method)
    {
        string user = method.DeclaringType.FullName;
        foreach (Instruction instruction in method.Body.Instructions)
        {
            if (instruction.Operand is not MemberReference { DeclaringType.FullName: { } owner } member || owner == user)
            {
                continue;
            }

            bool writes = instruction.OpCode.Code is Code.Stfld or Code.Ldflda;
            if (Safeguards.Contains(owner) ? !Keepers.Contains(user)
                : owner == Gate ? user != Supervisor
                : writes && Writers.TryGetValue($"{owner}.{member.Name}", out string[]? writers) && !writers.Contains(user))
            {
                yield return method.Breaks(
                    Rule.Safeguard, $"{owner}.{member.Name} protects the rig. A law only sets a link's WantedMicroamps.", instruction);
            }
        }
    }
}
