namespace Firmware.Core
{
    /// <summary>Hears of the few moments in a session at which the loop may need another <see cref="JobSource"/>.</summary>
    public interface IUnitObserver
    {
        /// <summary><see cref="Unit.Flight"/> or <see cref="Unit.Survey"/> has come or gone.</summary>
        void TaskChanged();
    }
}
