using Firmware.Core.Timing;

namespace Firmware.Core
{
    /// <summary>
    /// What the loop asks for its next job: the <see cref="Scheduler"/>, or a procedure of the workshop that adds jobs of its
    /// own to the scheduler's. The loop is handed one or the other, so that a formation never pays for the workshop.
    /// </summary>
    public abstract class JobSource
    {
        /// <summary>Until then <see cref="Choose"/> has nothing to do, unless bytes arrive.</summary>
        public long IdleUntil;

        /// <summary>Whether the loop must look at the radio between all updates until then, so as to time a sync.</summary>
        public bool Listening = true;

        /// <summary>Until then nothing more urgent comes due, so the steps of the chosen work may follow without a choice.</summary>
        public long FollowUntil;

        /// <summary>The job to do now. The caller must do it.</summary>
        public abstract Job Choose(long now);
    }
}
