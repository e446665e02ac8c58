namespace Eas.OwnLaws;

/// <summary>A law has failed. The message names its file and line.</summary>
internal sealed class LawException(string message) : Exception(message);
