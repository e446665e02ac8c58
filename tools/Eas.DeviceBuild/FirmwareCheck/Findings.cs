using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Eas.FirmwareCheck;

/// <summary>Places a finding in the source.</summary>
internal static class Findings
{
    public static Finding Breaks(this IMemberDefinition member, Rule rule, string cause, Instruction? at = null)
    {
        string name = member is TypeDefinition ? member.FullName : $"{member.DeclaringType.FullName}.{member.Name}";
        SequencePoint? point = (member as MethodDefinition)?.DebugInformation.SequencePoints
            .LastOrDefault(point => !point.IsHidden && point.Offset <= at?.Offset);
        return new Finding(rule, name.Replace('/', '.'), cause, point is null ? null : $"{point.Document.Url}:{point.StartLine}");
    }
}
