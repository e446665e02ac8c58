using Eas.Runs;
using static System.FormattableString;

namespace Eas.Space;

/// <summary>A formation in flight, a period at a time.</summary>
public sealed class Flight
{
    // At ten times its length, a link has a ten-thousandth of its force left.
    private const int LostFactor = 10;

    private readonly IForceModel model;
    private readonly CollisionWatch collisions;
    private readonly Link[] links;
    private readonly double[] lostBeyondM;

    public Flight(Formation formation)
    {
        Formation = formation;
        Motion = new Motion(formation);
        Controller = new Controller(formation);
        model = formation.Settings.Model == ForceModel.Averaged
            ? new AveragedModel(formation)
            : new InstantaneousModel(formation);
        collisions = new CollisionWatch(Motion.PositionsM, formation.Settings.Hardware.ContactM());
        links = [.. formation.Links];
        lostBeyondM = [.. links.Select(link => LostFactor * Math.Max(link.GoalM.Length, link.Across(Motion.PositionsM).Length))];
    }

    public Formation Formation { get; }

    public Motion Motion { get; }

    /// <summary>Holds the amplitudes of the period that has just ended.</summary>
    public Controller Controller { get; }

    /// <summary>How many periods have been flown.</summary>
    public int Period { get; private set; }

    public double TimeS => Math.Round(Period * Formation.Settings.PeriodS, 6);

    /// <summary>Flies one period. Returns the outcome if that ends the run.</summary>
    public Outcome? Step()
    {
        Controller.Update(Motion);
        model.Advance(Motion, Controller.Amplitudes);
        Period++;
        return Collision() ?? LostLink() ?? (Period >= Formation.Periods ? Outcome.Completed : null);
    }

    private Outcome? Collision() => collisions.MoveTo(Motion.PositionsM) is (int low, int high)
        ? Fault("collision", Invariant($"Satellites {low + 1} and {high + 1} touched: their centres came within ")
            + Invariant($"{Formation.Settings.Hardware.ContactM():0.###} m. The control law does not steer round others."))
        : null;

    private Outcome? LostLink()
    {
        for (int i = 0; i < links.Length; i++)
        {
            if (links[i].Across(Motion.PositionsM).Length > lostBeyondM[i])
            {
                return Fault("diverged", Invariant($"Link {links[i].Name} grew past {lostBeyondM[i]:0.##} m, {LostFactor} times ")
                    + "the longer of its start and goal. The coils could not hold it.");
            }
        }

        return null;
    }

    private Outcome Fault(string reason, string message) => new(RunStatus.Fault, reason, message, TimeS: TimeS);
}
