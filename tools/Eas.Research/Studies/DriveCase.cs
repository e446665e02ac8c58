using Eas.Experiments;

namespace Eas.Studies;

/// <summary>One way of driving one experiment on one plant, with its runs from seed 1 on.</summary>
public sealed record DriveCase(string Plant, Experiment Experiment, Drive Drive, IReadOnlyList<DriveResult> Runs)
{
    public string DriveName => Drive switch
    {
        Drive.Alternating => "alternating",
        Drive.Central => "central",
        Drive.ColdStart => "local, cold start",
        Drive.WarmStart => "local, warm start",
        Drive.AgreedSign => "local, agreed sign",
        _ => "local, told current",
    };
}
