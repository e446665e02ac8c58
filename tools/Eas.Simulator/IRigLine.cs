namespace Eas.Simulator;

/// <summary>The far end of the port that a ground station opens. Clients may come and go.</summary>
public interface IRigLine : IDisposable
{
    /// <summary>What to give as --port.</summary>
    string Name { get; }

    /// <summary>The serial rate that the client has chosen; null if it has not, or the line has none.</summary>
    int? Baud => null;

    /// <summary>Waits a tenth of a second at most; 0 if nothing came.</summary>
    int Read(byte[] buffer);

    /// <summary>Never waits. What nobody takes is lost, as on a wire.</summary>
    void Write(byte[] bytes, int count);
}
