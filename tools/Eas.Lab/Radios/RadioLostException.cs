namespace Eas.Ground;

/// <summary>The port to the ground's radio has gone, as when its cable is pulled. The message is a sentence for the operator.</summary>
public sealed class RadioLostException(string message, Exception? cause = null) : IOException(message, cause);
