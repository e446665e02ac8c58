namespace Eas.Files;

/// <summary>Bad input from the user. The message is complete: the command line prints it alone and exits with 2.</summary>
public sealed class InputException : Exception
{
    public InputException(string message)
        : base(message)
    {
    }

    public InputException(string message, Exception innerException)
        : base(message, innerException)
    {
    }
}
