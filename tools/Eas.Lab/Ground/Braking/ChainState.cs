namespace Eas.Ground.Braking;

/// <summary>What the brake goes by. Each list is by link.</summary>
/// <param name="TiltsMS2">The gap's acceleration with the coils off.</param>
/// <param name="Scales">The true force per modelled force.</param>
/// <param name="Proved">Whether the force has been seen to act the right way.</param>
internal sealed record ChainState(double[] GapsM, double[] RatesMS, double[] TiltsMS2, double[] Scales, bool[] Proved);
