using System;

namespace NanoPitch
{
    /// <summary>The confidences that decide voicing: one to begin it, and a lower one to hold it.</summary>
    internal sealed class VoicingDecision
    {
        // Fields, because the tracker reads one on every hop.
        public int BeginQ15;
        public int HoldQ15;

        /// <summary>Begins voicing just after the idle gate wakes: the threshold at a quarter of the odds.</summary>
        public int WakeQ15;

        private readonly int _hysteresisQ15;

        public VoicingDecision(float threshold, float hysteresis)
        {
            _hysteresisQ15 = hysteresis >= 0f && hysteresis <= 1f
                ? ToQ15(hysteresis)
                : throw new ArgumentException("The hysteresis must be between 0 and 1.");
            SetThreshold(threshold);
        }

        public void SetThreshold(float threshold)
        {
            BeginQ15 = threshold >= 0f && threshold <= 1f
                ? ToQ15(threshold)
                : throw new ArgumentException("The threshold must be between 0 and 1.");

            // A low threshold must still let voicing end.
            int lowestQ15 = (BeginQ15 + 1) / 2;
            HoldQ15 = BeginQ15 - _hysteresisQ15 > lowestQ15 ? BeginQ15 - _hysteresisQ15 : lowestQ15;
            WakeQ15 = ToQ15(threshold / (4f - (3f * threshold)));
        }

        private static int ToQ15(float share) => (int)((share * 32768f) + 0.5f);
    }
}
