namespace Firmware.Core.Safety
{
    /// <summary>What lets current into the coil. Only the <see cref="Supervisor"/> works it.</summary>
    public interface IGate
    {
        /// <summary>Called at each change. The gate starts closed.</summary>
        void Switch(bool open);
    }
}
