namespace Eas.Experiments;

/// <summary>The kind of tone that all links of an experiment use. <see cref="ToneShape"/> has the details for one link.</summary>
public enum Tones
{
    Sine,

    /// <summary>The current crosses from one peak to the other as fast as the supply allows, and then stays level.</summary>
    Flat,
}
