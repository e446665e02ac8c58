namespace Firmware.Core.Radio
{
    /// <summary>The XBee's AP setting.</summary>
    public enum ApiMode
    {
        /// <summary>AP=1: a start byte can also occur inside a frame.</summary>
        Plain = 1,

        /// <summary>AP=2: the bytes 7E, 7D, 11 and 13 are escaped after the start byte.</summary>
        Escaped = 2,
    }
}
