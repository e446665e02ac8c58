using Firmware.Core.Plans;

namespace Firmware.Core.Control
{
    /// <summary>Gives a unit's links their goals: the plan's timed changes, and those that the operator makes during a run.</summary>
    public sealed class GoalSchedule
    {
        /// <summary>No change is due before this period, which spares the loop a call in most.</summary>
        internal int DuePeriod;

        private readonly FlightPlan _plan;
        private readonly Link[] _links;
        private readonly int _smallestGoalMicrometres;
        private readonly GoalChange _live = new();
        private bool _liveWaiting;
        private int _nextChange;

        public GoalSchedule(FlightPlan plan, Link[] links, int smallestGoalMicrometres)
        {
            _plan = plan;
            _links = links;
            _smallestGoalMicrometres = smallestGoalMicrometres;
        }

        /// <summary>Whether every goal that the plan has for this unit keeps the minimum gap.</summary>
        public bool PlanIsSafe()
        {
            bool safe = true;
            foreach (Link link in _links)
            {
                safe &= _plan.Links[link.Index].GoalMicrometres >= _smallestGoalMicrometres;
            }

            for (int change = 0; change < _plan.GoalChangeCount; change++)
            {
                safe &= IsSafe(_plan.GoalChanges[change]);
            }

            return safe || _plan.Law == ControlLaw.OpenLoop;
        }

        /// <summary>Schedules the operator's goals, unless one is too close or the run has no goals.</summary>
        public bool Request(GoalChange change)
        {
            if (_plan.Law == ControlLaw.OpenLoop || !IsSafe(change))
            {
                return false;
            }

            _live.Period = change.Period;
            foreach (Link link in _links)
            {
                _live.GoalsMicrometres[link.Index] = change.GoalsMicrometres[link.Index];
            }

            _liveWaiting = true;
            DuePeriod = NextChangePeriod();
            return true;
        }

        /// <summary>The period of the next change that is known; <see cref="int.MaxValue"/> for none.</summary>
        public int NextChangePeriod()
        {
            int planned = _nextChange < _plan.GoalChangeCount ? _plan.GoalChanges[_nextChange].Period : int.MaxValue;
            return _liveWaiting && _live.Period < planned ? _live.Period : planned;
        }

        /// <summary>Applies what has come due by this period of the run.</summary>
        public void Advance(int period)
        {
            while (_nextChange < _plan.GoalChangeCount && _plan.GoalChanges[_nextChange].Period <= period)
            {
                Apply(_plan.GoalChanges[_nextChange++]);
            }

            if (_liveWaiting && _live.Period <= period)
            {
                _liveWaiting = false;
                Apply(_live);
            }

            DuePeriod = NextChangePeriod();
        }

        private bool IsSafe(GoalChange change)
        {
            bool safe = true;
            foreach (Link link in _links)
            {
                safe &= change.GoalsMicrometres[link.Index] >= _smallestGoalMicrometres;
            }

            return safe;
        }

        private void Apply(GoalChange change)
        {
            foreach (Link link in _links)
            {
                link.GoalMicrometres = change.GoalsMicrometres[link.Index];
            }
        }
    }
}
