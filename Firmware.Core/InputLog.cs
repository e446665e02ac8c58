using Firmware.Core.Control;
using Firmware.Core.Messages;

namespace Firmware.Core
{
    /// <summary>
    /// What the controller was given in each of the latest periods. The ground fetches those whose report it lost, because a replay
    /// needs every one of them.
    /// </summary>
    public sealed class InputLog
    {
        /// <summary>Long enough for the paper's runs, so that nothing has to be fetched while they fly.</summary>
        public const int Periods = 1280;

        private readonly int[] _inputs = new int[2 * Periods];
        private int _next;

        public void Clear() => _next = 0;

        /// <summary>Keeps the inputs of a period that the controller has worked through. It has skipped any since the last.</summary>
        public void Add(int period, Link[] links)
        {
            int[] inputs = _inputs;
            for (; _next < period; _next++)
            {
                inputs[_next % Periods * 2] = inputs[_next % Periods * 2 + 1] = 0;
            }

            int at = period % Periods * 2;
            foreach (Link link in links)
            {
                inputs[at++] = link.RangeMicrometres << InputsMessage.RangeShift | link.NoteAge << InputsMessage.NoteAgeShift
                    | InputsMessage.Worked | (link.Fresh < InputsMessage.MostFresh ? link.Fresh : InputsMessage.MostFresh);
            }

            _next = period + 1;
        }

        /// <summary>Fills in the answer to a request, without the periods that are not held.</summary>
        public void Recall(RecallMessage request, InputsMessage answer)
        {
            answer.Count = 0;
            for (int index = 0; index < request.Count; index++)
            {
                int period = request.Periods[index];
                if (period >= 0 && period < _next && period >= _next - Periods)
                {
                    answer.Inputs[2 * answer.Count] = _inputs[period % Periods * 2];
                    answer.Inputs[2 * answer.Count + 1] = _inputs[period % Periods * 2 + 1];
                    answer.Periods[answer.Count++] = period;
                }
            }
        }
    }
}
