namespace Eas.Analysis.Fitting;

/// <summary>What a fit takes as given.</summary>
/// <param name="Jolted">Whether the gliders were moved as control began, so that nothing before says where or how fast they were.</param>
/// <param name="TiltMS2">The deviation of a link's tilt, before the run says anything of it.</param>
/// <param name="SharedTiltMS2">The same for the acceleration that the track's slope gives the formation as a whole.</param>
/// <param name="Dry">Whether there may be dry friction.</param>
internal sealed record Premise(bool Jolted, double TiltMS2, double SharedTiltMS2, bool Dry);
