namespace Eas.Ground.Watching;

/// <summary>What is wrong with a link.</summary>
/// <param name="Description">It goes on from the link's name.</param>
/// <param name="Unit">The unit to blame, if the evidence singles one out.</param>
internal sealed record Diagnosis(string Reason, string Description, int? Unit = null)
{
    /// <summary>The one reason that blames neither a coil nor a sensor, so that the rig may still brake.</summary>
    public const string OffCourse = "off-course";
}
