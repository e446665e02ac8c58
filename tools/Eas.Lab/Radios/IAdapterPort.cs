namespace Eas.Ground;

/// <summary>A port to a radio whose serial rate is not known yet.</summary>
public interface IAdapterPort : IRadioPort
{
    /// <summary>False if the adapter does not have this rate.</summary>
    bool TrySetBaud(int baud);
}
