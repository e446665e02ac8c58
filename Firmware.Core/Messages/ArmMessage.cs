namespace Firmware.Core.Messages
{
    /// <summary>Asks a configured unit to arm.</summary>
    public sealed class ArmMessage : UnitCommand
    {
        /// <summary>The CRC of the plan that every unit must hold.</summary>
        public int PlanDigest;

        public ArmMessage()
            : base(MessageType.Arm)
        {
        }

        public override void Transfer(Wire wire)
        {
            base.Transfer(wire);
            PlanDigest = wire.Unsigned16(PlanDigest);
        }
    }
}
