using System.Numerics;

namespace Eas.Ground.Watching;

/// <summary>
/// A link's past. A fault may begin at any time, so it keeps windows of many lengths that all end now: about two for each doubling.
/// </summary>
internal sealed class MotionHistory
{
    // A window begins every 0.5 s, can tell force from noise after 1.5 s, and is kept for at most 100 s.
    private const int SpacingPeriods = 5;
    private const int ShortestPeriods = 15;
    private const int LongestPeriods = 1000;

    // A gap has slid once it has gone three times as far as a still one may.
    private const double SlidM = 3 * MotionWindow.StillM;

    private readonly List<MotionWindow> windows = [];
    private readonly SpreadSample[] past = new SpreadSample[LongestPeriods + 1];
    private MotionWindow? sinceGoal;
    private int begun;

    /// <summary>How many samples it has taken. The newest has this number.</summary>
    public int Periods { get; private set; }

    public SpreadSample Now => At(Periods);

    /// <summary>Those that are long enough to judge, oldest first.</summary>
    public IEnumerable<MotionWindow> Windows => windows.Where(window => window.Periods >= ShortestPeriods);

    /// <summary>Begins a window with the sample that comes next, and keeps it until the next call.</summary>
    public MotionWindow BeginGoal(in SpreadSample sample)
    {
        windows.Add(sinceGoal = new MotionWindow(0, sample));
        return sinceGoal;
    }

    public void Add(in SpreadSample sample)
    {
        if (Periods % SpacingPeriods == 0)
        {
            windows.RemoveAll(HasExpired);
            windows.Add(new MotionWindow(++begun, sample));
        }

        past[++Periods % past.Length] = sample;
        foreach (MotionWindow window in windows)
        {
            window.Add(sample);
        }
    }

    /// <summary>A window over the periods after <paramref name="from"/>, up to <paramref name="to"/>.</summary>
    public MotionWindow Between(int from, int to)
    {
        var window = new MotionWindow(0, At(from));
        for (int period = from + 1; period <= to; period++)
        {
            window.Add(At(period));
        }

        return window;
    }

    /// <summary>When the spread last turned round, and when it was last <paramref name="wayM"/> short of where it is now.</summary>
    public (int Turned, int Passed) Swing(double wayM)
    {
        // Going back, the turn is where the spread was furthest from here. Ten deviations nearer again, it is surely behind us.
        SpreadSample now = Now;
        double BackM(int period) => Math.Sign(now.RateMS) * (now.SmoothM - At(period).SmoothM);
        int turned = Periods;
        int oldest = Math.Max(1, Periods - LongestPeriods);
        for (int period = Periods; period >= oldest && BackM(period) > BackM(turned) - (10 * now.DeviationM); period--)
        {
            turned = BackM(period) > BackM(turned) ? period : turned;
        }

        int passed = Periods;
        while (passed > turned && BackM(passed) < wayM)
        {
            passed--;
        }

        return (turned, passed);
    }

    public bool SlidAgainstForce(MotionWindow window) => window.MovedM * Now.CoilsMS2 < 0 && Slid(window, 3);

    /// <summary>With the force, it must have slid from the start: gliders that stuck and then broke loose look like a weak coil.</summary>
    public bool Slid(MotionWindow window) => SlidAgainstForce(window) || (Slid(window, 0) && Slid(window, 1) && Slid(window, 3));

    private SpreadSample At(int period) => past[period % past.Length];

    // Whether it went one way, but for noise, and made about half of an even share of that way in this quarter.
    private bool Slid(MotionWindow window, int quarter)
    {
        (double movedM, double deviationM) = (Math.Abs(window.MovedM), Now.DeviationM);
        if (movedM < SlidM + (4 * deviationM) || window.ReversalM > (8 * deviationM) + (0.1 * movedM))
        {
            return false;
        }

        int length = (Math.Min(window.Periods, LongestPeriods) - 1) / 4;
        int end = Periods - ((3 - quarter) * length);
        return (At(end).SmoothM - At(end - length).SmoothM) * Math.Sign(window.MovedM) > 0.12 * movedM;
    }

    // Every second window lives twice as long as the shortest, every fourth four times as long, and so on.
    private bool HasExpired(MotionWindow window) => window != sinceGoal
        && window.Periods >= Math.Min(LongestPeriods, 4L * SpacingPeriods << BitOperations.TrailingZeroCount(window.Number | 1024));
}
