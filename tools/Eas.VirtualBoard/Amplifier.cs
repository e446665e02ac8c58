namespace Eas.VirtualBoard;

/// <summary>
/// The filter, the enable timer, the amplifier and the coil. The firmware runs a little ahead of the physics, so its pin
/// changes wait in a queue until <see cref="Step"/> reaches their time.
/// </summary>
public sealed class Amplifier
{
    /// <summary>The physics' step. Pin changes within one count by the time that they last.</summary>
    public const long StepTime = 250 * Nanoseconds.Microsecond;

    private readonly AmplifierDefects _defects;
    private readonly double _fullScaleAmps;
    private readonly long _enableTimeout;
    private readonly bool _filtered;
    private readonly double _poleDecay;
    private readonly double _poleMean;
    private readonly double _coilDecay;
    private readonly double _largestRise;

    // The pins as the firmware last set them.
    private Queue<(long Time, double Duty, long EnabledUntil)> _changes = new();
    private double _pinDuty;
    private bool _enablePin;
    private bool _heartbeatPin;
    private long _timerEndsAt;

    // The circuit as far as the physics has come.
    private long _steppedTo;
    private double _duty;
    private long _enabledUntil;
    private double _firstPole;
    private double _secondPole;
    private double _outputAmps;

    public Amplifier(AmplifierDesign design)
    {
        double step = Nanoseconds.ToSeconds(StepTime);
        _defects = design.Defects;
        _fullScaleAmps = design.FullScaleAmps;
        _enableTimeout = Nanoseconds.FromSeconds(design.EnableTimeoutSeconds);
        _filtered = design.FilterCornerHertz is not null;
        double stepsOfPole = 2 * Math.PI * (design.FilterCornerHertz ?? 1) * step;
        _poleDecay = Math.Exp(-stepsOfPole);
        _poleMean = (1 - _poleDecay) / stepsOfPole;
        _coilDecay = Math.Exp(-step * design.CoilOhms / design.CoilHenries);
        _largestRise = (design.SupplyVolts ?? double.PositiveInfinity) / design.CoilOhms * (1 - _coilDecay);
    }

    /// <summary>The true time of each write of the PWM duty.</summary>
    public event Action<long>? DutyWritten;

    /// <summary>The true coil current, as the mean of the last step.</summary>
    public double Amps => CoilReversed ? -_outputAmps : _outputAmps;

    /// <summary>Whether the amplifier was running at the end of that step.</summary>
    public bool Running { get; private set; }

    /// <summary>The amplifier has shut itself off, and says so on its fault line.</summary>
    public bool Faulted { get; set; }

    /// <summary>The coil's leads are swapped. A current sensor sits at the amplifier, and reads as before.</summary>
    public bool CoilReversed { get; set; }

    /// <summary>The coil's circuit is broken. The amplifier runs, and raises no fault.</summary>
    public bool CoilOpen { get; set; }

    /// <summary>Advances by <see cref="StepTime"/> from <paramref name="from"/>.</summary>
    public void Step(long from)
    {
        long end = from + StepTime;
        _steppedTo = end;
        double area = 0;
        while (_changes.TryPeek(out (long Time, double Duty, long EnabledUntil) change) && change.Time < end)
        {
            long time = Math.Max(from, change.Time);
            area += _duty * (time - from);
            (from, _duty, _enabledUntil) = (time, change.Duty, change.EnabledUntil);
            _changes.Dequeue();
        }

        double duty = (area + (_duty * (end - from))) / StepTime;
        double command = _filtered ? Pole(ref _secondPole, Pole(ref _firstPole, duty)) : duty;
        Running = end <= _enabledUntil && !Faulted;

        // Switched off, the bridge's diodes put the supply against the current until it is gone: the same limit.
        double wanted = Running ? _defects.Apply(((2 * command) - 1) * _fullScaleAmps) : 0;
        double unforced = _outputAmps * _coilDecay;
        _outputAmps = CoilOpen ? 0 : Math.Clamp(wanted, unforced - _largestRise, unforced + _largestRise);
    }

    /// <summary>The current at a time that the firmware has reached and the physics may not have: a copy runs ahead to it.</summary>
    internal double AmpsAt(long time)
    {
        var ahead = (Amplifier)MemberwiseClone();
        ahead._changes = new(_changes);
        double before = _outputAmps;
        while (ahead._steppedTo - (StepTime / 2) < time)
        {
            before = ahead._outputAmps;
            ahead.Step(ahead._steppedTo);
        }

        // A step's current belongs to its middle.
        return ahead._outputAmps + ((before - ahead._outputAmps) * (ahead._steppedTo - (StepTime / 2) - time) / StepTime);
    }

    internal void SetDuty(long now, double duty)
    {
        _pinDuty = duty;
        DutyWritten?.Invoke(now);
        Publish(now);
    }

    internal void SetEnable(long now, bool high)
    {
        _enablePin = high;
        Publish(now);
    }

    internal void SetHeartbeat(long now, bool high)
    {
        if (high != _heartbeatPin)
        {
            _timerEndsAt = now + _enableTimeout;
            Publish(now);
        }

        _heartbeatPin = high;
    }

    // The amplifier runs while the enable pin is high and the timer has not run out.
    private void Publish(long now) => _changes.Enqueue((now, _pinDuty, _enablePin ? _timerEndsAt : 0));

    // One RC pole over a step of constant input; returns the mean of its output.
    private double Pole(ref double state, double input)
    {
        double lag = state - input;
        state = input + (lag * _poleDecay);
        return input + (lag * _poleMean);
    }
}
