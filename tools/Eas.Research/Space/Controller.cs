namespace Eas.Space;

/// <summary>What all satellites decide in a period: a spring and damper on each link, its amplitudes, and the limit.</summary>
public sealed class Controller(Formation formation)
{
    private readonly Link[] links = [.. formation.Links];
    private readonly AmplitudePair[] amplitudes = new AmplitudePair[formation.Links.Count];
    private readonly double[] impedancesOhm =
        [.. formation.Links.Select((_, i) => formation.Settings.Hardware.ImpedanceOhm(formation.FrequencyHz(i)))];

    // For each satellite and coil, the sum of its tones' sizes. Their true peak is never more, and would need a search.
    private readonly Vector3D[] momentSumsAm2 = new Vector3D[formation.Satellites.Count];
    private readonly Vector3D[] voltageSumsVm2 = new Vector3D[formation.Satellites.Count];
    private readonly double[] shares = new double[formation.Satellites.Count];

    /// <summary>One pair for each link, within the current limit.</summary>
    public ReadOnlySpan<AmplitudePair> Amplitudes => amplitudes;

    public CoilLoad Load { get; private set; }

    public void Update(Motion motion)
    {
        Ask(motion);
        Limit();
    }

    private void Ask(Motion motion)
    {
        (double massKg, double betaS) = (formation.Settings.Hardware.MassKg, formation.Settings.BetaS);
        Array.Clear(momentSumsAm2);
        Array.Clear(voltageSumsVm2);
        for (int i = 0; i < links.Length; i++)
        {
            Link link = links[i];
            Vector3D stretchM = link.ErrorM(motion.PositionsM) + (betaS * link.Across(motion.VelocitiesMPerS));
            amplitudes[i] = AmplitudePair.For(link.Across(motion.PositionsM), -massKg * link.AlphaPerS2 * stretchM);
            AddTone(link.Low, amplitudes[i].LowAm2.Abs(), impedancesOhm[i]);
            AddTone(link.High, amplitudes[i].HighAm2.Abs(), impedancesOhm[i]);
        }
    }

    private void AddTone(int satellite, Vector3D sizesAm2, double impedanceOhm)
    {
        momentSumsAm2[satellite] += sizesAm2;
        voltageSumsVm2[satellite] += impedanceOhm * sizesAm2;
    }

    /// <summary>A satellite scales all its tones and coils alike, so that its links' forces shrink and do not turn.</summary>
    private void Limit()
    {
        double turnsAreaM2 = formation.Settings.Hardware.TurnsAreaM2();
        double limitAm2 = formation.Settings.Hardware.CurrentLimitA * turnsAreaM2;
        CoilLoad load = default;
        for (int i = 0; i < shares.Length; i++)
        {
            double askedAm2 = momentSumsAm2[i].Largest;
            shares[i] = askedAm2 > limitAm2 ? limitAm2 / askedAm2 : 1;
            double perM2 = shares[i] / turnsAreaM2;
            load = new CoilLoad(
                Math.Max(load.CurrentA, perM2 * askedAm2),
                Math.Max(load.VoltageV, perM2 * voltageSumsVm2[i].Largest),
                load.LimitedSatellites + (shares[i] < 1 ? 1 : 0));
        }

        Load = load;
        for (int i = 0; load.LimitedSatellites > 0 && i < links.Length; i++)
        {
            amplitudes[i] = new(shares[links[i].Low] * amplitudes[i].LowAm2, shares[links[i].High] * amplitudes[i].HighAm2);
        }
    }
}
