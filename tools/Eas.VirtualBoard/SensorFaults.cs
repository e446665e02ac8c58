namespace Eas.VirtualBoard;

/// <summary>What can be wrong with a range sensor.</summary>
[Flags]
public enum SensorFaults
{
    None = 0,

    /// <summary>In turn: a failed status with 8190, a failed status with a believable range, and 8190 with a good status.</summary>
    NoTarget = 1,

    /// <summary>A good status, and a range 150 mm too long.</summary>
    Spike = 2,

    /// <summary>Ready and valid, and never changing.</summary>
    Frozen = 4,

    /// <summary>Never ready.</summary>
    Stalled = 8,

    /// <summary>The data lines are open: no acknowledgement, but the sensor goes on ranging.</summary>
    Unplugged = 16,

    /// <summary>Acknowledges, and every byte reads 0xFF.</summary>
    AllOnes = 32,

    /// <summary>No acknowledgement, and the sensor comes back as new, at the default address.</summary>
    PowerLost = 64,

    /// <summary>Something stands in the cone, 220 mm away. Like all that follow, it leaves the readings valid.</summary>
    Blocked = 128,

    /// <summary>80 mm too long.</summary>
    Offset = 256,

    /// <summary>Short by 1 mm more each second.</summary>
    Creep = 512,

    /// <summary>Long by 20 mm more in 100 s.</summary>
    SlowDrift = 1024,

    /// <summary>The reading falls by as much as the distance grows.</summary>
    Mirrored = 2048,

    /// <summary>A third of the readings are off by up to 60 mm.</summary>
    Wild = 4096,
}
