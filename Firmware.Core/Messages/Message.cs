namespace Firmware.Core.Messages
{
    /// <summary>The body of a radio message. Instances are reused, so that a period allocates nothing.</summary>
    public abstract class Message
    {
        public readonly MessageType Type;

        protected Message(MessageType type)
        {
            Type = type;
        }

        /// <summary>Writes or reads the fields, in their order on the air.</summary>
        public abstract void Transfer(Wire wire);
    }
}
