using Eas.Space;

namespace Eas.Benchmarks;

/// <summary>Formations in three dimensions: what a period costs, and what averaging changes.</summary>
internal static class SpaceBenchmark
{
    private const int LinkPeriods = 2_000_000;
    private const int Repeats = 5;

    public static void Run()
    {
        Markdown.Header("Satellites", "Links", "µs per period", "ns per link");
        foreach ((int satellites, int linksPerSide) in new[] { (100, 1), (100, 4), (1000, 1), (1000, 4) })
        {
            Formation ring = RingOf(satellites, linksPerSide, durationS: 3600);
            double periodS = Enumerable.Range(0, Repeats).Select(_ => PeriodCostS(ring)).Order().ElementAt(Repeats / 2);
            Markdown.Row($"{satellites}", $"{ring.Links.Count}", $"{periodS * 1e6:F1}", $"{periodS * 1e9 / ring.Links.Count:F0}");
        }

        Markdown.Header("Formation", "Flown s", "Farthest travel mm", "Largest gap between the models mm");
        Compare("tetrahedron", BuiltInFormations.Load("tetrahedron"));
        Compare("ring of 12", RingOf(12, 1, durationS: 120));
    }

    private static Formation RingOf(int satellites, int linksPerSide, int durationS) => FormationFile.Parse(
        $$"""
        format = 1
        duration_s = {{durationS}}
        scatter_m = 0.03
        ring = { satellites = {{satellites}}, links_per_side = {{linksPerSide}}, start_spacing_m = 0.5, goal_spacing_m = 0.45 }
        gains = { alpha_per_s2 = 0.02, beta_s = 50 }
        """,
        "ring");

    /// <summary>Control, motion, collision watch and metrics. Processor time, which other programs disturb least.</summary>
    private static double PeriodCostS(Formation formation)
    {
        var flight = new Flight(formation);
        var meter = new FlightMeter(flight);
        TimeSpan before = Environment.CpuUsage.TotalTime;
        while (flight.Period < LinkPeriods / formation.Links.Count)
        {
            if (flight.Step() is { } ending)
            {
                throw new InvalidOperationException(ending.Message);
            }

            meter.Measure();
        }

        return (Environment.CpuUsage.TotalTime - before).TotalSeconds / flight.Period;
    }

    private static void Compare(string name, Formation formation)
    {
        static double FarthestM(Vector3D[] a, Vector3D[] b) => a.Zip(b, (one, other) => (one - other).Length).Max();

        var averaged = new Flight(formation);
        var exact = new Flight(formation with { Settings = formation.Settings with { Model = ForceModel.Instantaneous } });
        double gapM = 0;
        for (bool ended = false; !ended;)
        {
            ended = (averaged.Step(), exact.Step()) is not (null, null);
            gapM = Math.Max(gapM, FarthestM(averaged.Motion.PositionsM, exact.Motion.PositionsM));
        }

        double travelM = FarthestM(formation.StartsM(), exact.Motion.PositionsM);
        Markdown.Row(name, $"{exact.TimeS}", $"{travelM * 1000:F0}", $"{gapM * 1000:F3}");
    }
}
