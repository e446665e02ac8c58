using Eas.Simulator;

namespace Eas.Space;

/// <summary>Satellites in free space and the links that hold them. <see cref="FormationFile"/> makes a checked one.</summary>
public sealed record Formation(FormationSettings Settings, IReadOnlyList<Satellite> Satellites, IReadOnlyList<Link> Links)
{
    /// <summary>The short form that the satellites and links came from, if they did.</summary>
    public Ring? Ring { get; init; }

    /// <summary>For people: "4 satellites, 6 links".</summary>
    public string Size => $"{Satellites.Count} satellites, {Links.Count} link{(Links.Count == 1 ? "" : "s")}";

    public int Periods => (int)Math.Round(Settings.DurationS / Settings.PeriodS);

    public double HighestFrequencyHz => FrequencyHz(Links.Count - 1);

    /// <summary>Link n has n cycles in a period: the lowest tones that are all different and average each other out.</summary>
    public static int Cycles(int linkIndex) => linkIndex + 1;

    public double FrequencyHz(int linkIndex) => Cycles(linkIndex) / Settings.PeriodS;

    /// <summary>The positions at time 0, with the seed's scatter.</summary>
    public Vector3D[] StartsM()
    {
        var noise = new Noise(Settings.Seed, "scatter");
        double Draw() => noise.Uniform(-Settings.ScatterM, Settings.ScatterM);
        return [.. Satellites.Select(satellite => satellite.StartM + new Vector3D(Draw(), Draw(), Draw()))];
    }

    /// <summary>Where the goals put each satellite, seen from the first; null for one that no links lead to.</summary>
    public Vector3D?[] GoalPlacesM()
    {
        ILookup<int, (int To, Vector3D GoalM)> steps = Links
            .SelectMany(link => new[]
            {
                (From: link.Low, To: link.High, link.GoalM),
                (From: link.High, To: link.Low, GoalM: -link.GoalM),
            })
            .ToLookup(step => step.From, step => (step.To, step.GoalM));
        var places = new Vector3D?[Satellites.Count];
        places[0] = Vector3D.Zero;
        var reached = new Queue<int>([0]);
        while (reached.TryDequeue(out int from))
        {
            foreach ((int to, Vector3D goalM) in steps[from].Where(step => places[step.To] is null))
            {
                places[to] = places[from] + goalM;
                reached.Enqueue(to);
            }
        }

        return places;
    }
}
