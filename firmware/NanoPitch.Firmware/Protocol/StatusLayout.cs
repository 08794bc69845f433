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

        /// <summary>Every release sends the fields above.</summary>
        public const int LeastPayloadBytes = 28;

        public const int Version = 32;
        public const int BoardId = 35;
        public const int Options = 41;
        public const int Voicing = 43;
        public const int Flags = 44;
        public const int Store = 45;
        public const int LoadPercent = 46;
        public const int FurtherSettingCount = 47;
        public const int FurtherSettings = 48;

        /// <summary>The settings before this one lie from <see cref="MinHz"/> on.</summary>
        public const int FirstFurtherKey = (int)SettingKey.Hysteresis;

        public const int PausedFlag = 1;
        public const int SpeakerActiveFlag = 2;
        public const int MeasuringTalkerFlag = 4;
    }
}
