namespace NanoPitch
{
    /// <summary>Where each field of nanopitch_frame_t lies in the int array that the C library fills.</summary>
    internal static class Analysis
    {
        public const int PitchMillihertz = 0;
        public const int EvidenceQ15 = 1;
        public const int SecondPitchMillihertz = 2;
        public const int SecondEvidenceQ15 = 3;
        public const int LevelDbQ8 = 4;
        public const int ClippedSamples = 5;
        public const int Swing = 6;
        public const int OtherSwing = 7;
        public const int Length = 8;
    }
}
