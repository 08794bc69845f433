namespace NanoPitch
{
    /// <summary>Where each field lies in a status packet, counted from the packet's first byte.</summary>
    internal static class StatusLayout
    {
        public const int NextFrame = 4;
        public const int Overruns = 8;
        public const int LostMilliseconds = 12;
        public const int DroppedFrames = 16;
        public const int MinHz = 20;
        public const int MaxHz = 22;
        public const int ThresholdThousandths = 24;
        public const int Method = 26;
        public const int Mode = 27;
        public const int HasSignal = 28;
        public const int Slot = 29;
        public const int SampleRateKilohertz = 30;
        public const int DelayHops = 31;
        public const int PayloadBytes = 28;
    }
}
