using Firmware.Core.Messages;

namespace Firmware.Core.Plans
{
    /// <summary>New goals for all links, from a period of the run on.</summary>
    public sealed class GoalChange
    {
        /// <summary>By link, left to right.</summary>
        public readonly int[] GoalsMicrometres = new int[Protocol.MostUnits - 1];

        public int Period;

        public void Transfer(Wire wire, int linkCount)
        {
            Period = wire.Ranged(Period, 0, FlightPlan.LongestRunPeriods);
            for (int link = 0; link < linkCount; link++)
            {
                GoalsMicrometres[link] = wire.Ranged(GoalsMicrometres[link], 0, LinkPlan.LargestGoalMicrometres);
            }
        }
    }
}
