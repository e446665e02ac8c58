namespace Eas.Space;

public interface IForceModel
{
    /// <summary>Moves the satellites through one period.</summary>
    /// <param name="amplitudes">One pair for each link.</param>
    void Advance(Motion motion, ReadOnlySpan<AmplitudePair> amplitudes);
}
