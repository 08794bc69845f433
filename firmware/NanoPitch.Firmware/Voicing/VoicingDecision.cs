namespace NanoPitch
{
    /// <summary>The confidences that decide voicing: one to begin it, and a lower one to hold it.</summary>
    internal sealed class VoicingDecision
    {
        // Fields, because the tracker reads one on every hop.
        public int BeginQ15;
        public int HoldQ15;

        public void Configure(PitchSettings settings)
        {
            BeginQ15 = ToQ15(settings.Threshold);

            // A low threshold must still let voicing end.
            int holdQ15 = BeginQ15 - ToQ15(settings.Hysteresis);
            int lowestQ15 = (BeginQ15 + 1) / 2;
            HoldQ15 = holdQ15 > lowestQ15 ? holdQ15 : lowestQ15;
        }

        private static int ToQ15(float share) => (int)((share * 32768f) + 0.5f);
    }
}
