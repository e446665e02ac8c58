using System.Numerics;
using MathNet.Numerics;

namespace Eas.Bench.Analysis;

/// <summary>The likely cause of each failure, and what to do about it.</summary>
internal static class Causes
{
    public const string Noise = "Noise hides on which side of the limit this lies. Capture for longer (--duration) or drive harder; "
        + "on a scope, fill the screen and use its high-resolution mode.";

    public const string Offset = "A steady current flows, or the probe's zero is off. Zero the probe or give --probe-zero; "
        + "if it stays, check that the command is 0 V at 50 % duty, and set the amplifier's input offset.";

    public const string Idle = "A steady current flows before or after the tones. Unless the probe's zero is off, the amplifier stays "
        + "enabled without a command, which can overheat the coil: check the enable wire and its timer before going on.";

    public const string Unsteady = "The amplitude changes during the drive. Check the amplifier's continuous and I²t limits, "
        + "its supply and the enable wire, and that the capture holds one steady drive.";

    public const string Unexplained = "Much of the signal is at no multiple of 10 Hz: noise, or a current loop that oscillates. "
        + "Look at the waveform, shorten the probe's ground lead, and tune the loop for the coil.";

    public const string CrossHarmonic = "This current would push on the pair that uses that frequency. An amplifier makes it by treating "
        + "the two directions differently: check both supply rails and current limits, and that no other coil is driven nearby.";

    public const string NoCurrent = "Almost no current shows. Check the amplifier's supply and enable input, the coil's leads, "
        + "--channel and --probe-scale, and that the capture lasts as long as the report says.";

    public static string Gain(double gain, int strongestHz, bool strongestIsCommanded, bool distorted, bool flat) => gain switch
    {
        < 0.2 when !strongestIsCommanded =>
            $"This tone is missing, and the strongest one is at {strongestHz} Hz. Check --tone and --channel.",
        < 0.2 => NoCurrent,
        > 5 => Invariant($"The current reads {gain:F0} times the command, which is more likely a wrong scale than a wrong amplifier. ")
            + "Check --probe-scale and the scope's probe setting. If the file is in mV or mA and does not say so, give --channel-unit.",
        _ when distorted => "Distortion changes the gain too. Mend that first, and test again.",
        < 1 when flat => Invariant($"The current is {gain:F2} times the command. A clipped flat top only looks smaller, ")
            + "so test with sines to tell clipping from a wrong scale.",
        _ => Invariant($"The current is {gain:F2} times the command. Check the probe's or sensor's scale. ")
            + Invariant($"Then correct the amplifier's scaling, or multiply amps_per_volt in the unit's file by {gain:F3}."),
    };

    public static string Oscillates(Oscillation line, bool toneMissing) => $"The amplifier oscillates: {line}. "
        + "Switch it off, lower its current loop's gain, and tune the loop for the coil."
        + (toneMissing ? " If that is the tone that you meant to drive, check --tone and the capture's times." : "");

    public static string Phase(double degrees) => Math.Abs(degrees) > 135
        ? "The current is inverted. Turn the probe or sensor round; "
            + "if that is right, swap the command's wires, or the unit repels where it should attract."
        : "The current is out of step with the command. "
            + "Tune the amplifier's current loop for the coil, and check its input filter and supply.";

    /// <summary>A flat top's harmonics come from its crossings, so their size tells how steep those were.</summary>
    public static string FlatDistortion(HarmonicFit fit, CommandedShape shape, int[] others)
    {
        double found = others.Sum(order => (fit[order] * Complex.Conjugate(shape.Expected(fit, order))).Real);
        return (found / others.Sum(order => Math.Pow(shape.Expected(fit, order).Magnitude, 2))) switch
        {
            < 0.2 => "The current has hardly any of a flat top's harmonics. If sines were commanded, leave out --tones flat.",
            < 0.95 => "The crossings are slower than commanded. The supply is lower, or the coil's resistance or inductance higher, "
                + "than the unit's file says, or the amplifier has a slow loop or a dead band. Correct the file, or tune the amplifier.",
            > 1.05 => "The crossings are too steep for the tops: clipping, or a --unit other than the one that drove. "
                + "Check the amplifier's current limits, and that the trace stays on the scope's screen.",
            _ => $"The shape is off most at {others.MaxBy(order => shape.UnwantedA(fit, order)) * Tone.BaseHz} Hz. "
                + "Look for overshoot after the crossings, and tune the current loop for the coil. Sines show other causes better.",
        };
    }

    /// <summary>
    /// Reads the kind of distortion from how it follows the tones: a cubic that flattens the peaks is clipping, and one that
    /// flattens the middle is a dead band.
    /// </summary>
    public static string Distortion(Recording driven, HarmonicFit fit, int[] tones, int[] others)
    {
        const int Points = 500;
        double[] times = Generate.LinearSpaced(Points, 0, (1 - (1.0 / Points)) / fit.BaseHz);
        double size = fit.Magnitude(tones) + 1e-12;
        double[] wanted = [.. times.Select(time => fit.Sum(time, tones) / size)];
        double[] unwanted = [.. times.Select(time => fit.Sum(time, others) / size)];
        double[] cubic = Fit.Polynomial(wanted, unwanted, 3);
        if (GoodnessOfFit.CoefficientOfDetermination(wanted.Select(value => Polynomial.Evaluate(value, cubic)), unwanted) > 0.2)
        {
            return cubic[3] > 0 && cubic[3] > Math.Abs(cubic[2]) / 2
                ? "The current pauses at its zero crossings: a dead band. Set the amplifier's dead band to 0."
                : "The peaks are flattened: clipping, "
                    + Invariant($"with samples from {driven.CurrentsA.Min():F2} to {driven.CurrentsA.Max():F2} A. ")
                    + "Raise the amplifier's current limits or its supply, or lower the amplitude. "
                    + "Check that the trace stays on the scope's screen.";
        }

        int strongestHz = others.MaxBy(order => fit[order].Magnitude) * Tone.BaseHz;
        return $"The strongest unwanted line is at {strongestHz} Hz. "
            + (strongestHz is 50 or 60 ? "It may be mains hum: capture without a drive to see. Otherwise the" : "The")
            + " supply may be too low for the coil at this amplitude: "
            + "lower the amplitude to see, and check for a dead band and the loop's tuning.";
    }
}
