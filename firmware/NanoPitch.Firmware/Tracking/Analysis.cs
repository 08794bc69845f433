namespace NanoPitch
{
    /// <summary>
    /// Where a hop's fields lie in the array that the C library fills: after the request that the binding reads, in the
    /// order of NANOPITCH_FIELD_. A library that lacks a field gives 0 for it.
    /// </summary>
    internal static class Analysis
    {
        public const int First = 4;
        public const int PitchMillihertz = First;
        public const int EvidenceQ15 = First + 1;
        public const int SecondPitchMillihertz = First + 2;
        public const int SecondEvidenceQ15 = First + 3;
        public const int LevelDbQ8 = First + 4;
        public const int ClippedSamples = First + 5;
        public const int Swing = First + 6;
        public const int OtherSwing = First + 7;
        public const int SpeechQ15 = First + 8;
        public const int Count = 9;
        public const int Length = First + Count;
    }
}
