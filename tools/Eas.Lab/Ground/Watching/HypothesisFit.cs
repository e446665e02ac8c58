namespace Eas.Ground.Watching;

/// <summary>How well the best rig of a <see cref="Hypothesis"/> explains a window of motion.</summary>
/// <param name="Deviance">−2 ln of its likelihood, less a constant. A difference of n² between two is worth n deviations.</param>
/// <param name="Fits">Whether it leaves no more unexplained than noise would.</param>
internal readonly record struct HypothesisFit(double Deviance, bool Fits);
