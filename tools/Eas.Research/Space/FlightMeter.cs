namespace Eas.Space;

/// <summary>Measures a flight in every period, so that no metric depends on which periods the files keep.</summary>
public sealed class FlightMeter
{
    private readonly Flight flight;
    private readonly Link[] links;
    private readonly Vector3D[] placesM;
    private readonly Vector3D startMomentumNs;
    private double? linkSettlingS;
    private double? shapeSettlingS;
    private double shortestLinkM = double.MaxValue;
    private CoilLoad peak;
    private int limitedPeriods;

    /// <summary>Takes the first measurement, so make it before the first step.</summary>
    public FlightMeter(Flight flight)
    {
        this.flight = flight;
        links = [.. flight.Formation.Links];
        Vector3D[] fromFirstM = [.. flight.Formation.GoalPlacesM().Select(place => place!.Value)];
        Vector3D centreM = Vector3D.Sum(fromFirstM) / fromFirstM.Length;
        placesM = [.. fromFirstM.Select(place => place - centreM)];
        startMomentumNs = flight.Motion.MomentumNs;
        Measure();
    }

    public double LinkErrorM { get; private set; }

    /// <summary>Small link errors add up along a chain, so this can be large with every link settled.</summary>
    public double ShapeErrorM { get; private set; }

    public FormationMetrics Metrics => new(
        LinkErrorM,
        ShapeErrorM,
        linkSettlingS,
        shapeSettlingS,
        peak.CurrentA,
        Math.Round(limitedPeriods * flight.Formation.Settings.PeriodS, 6),
        peak.VoltageV,
        flight.Formation.HighestFrequencyHz,
        shortestLinkM,
        (flight.Motion.MomentumNs - startMomentumNs).Length);

    /// <summary>Call it once after each step.</summary>
    public void Measure()
    {
        (Vector3D[] positionsM, Vector3D centreM) = (flight.Motion.PositionsM, flight.Motion.CentreM);
        (LinkErrorM, ShapeErrorM) = (0, 0);
        foreach (Link link in links)
        {
            LinkErrorM = Math.Max(LinkErrorM, link.ErrorM(positionsM).Length);
            shortestLinkM = Math.Min(shortestLinkM, link.Across(positionsM).Length);
        }

        for (int i = 0; i < placesM.Length; i++)
        {
            ShapeErrorM = Math.Max(ShapeErrorM, (positionsM[i] - centreM - placesM[i]).Length);
        }

        double bandM = flight.Formation.Settings.BandM;
        linkSettlingS = LinkErrorM <= bandM ? linkSettlingS ?? flight.TimeS : null;
        shapeSettlingS = ShapeErrorM <= bandM ? shapeSettlingS ?? flight.TimeS : null;
        peak = peak.Max(flight.Controller.Load);
        limitedPeriods += flight.Controller.Load.LimitedSatellites > 0 ? 1 : 0;
    }
}
