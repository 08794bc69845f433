namespace NanoPitch
{
    /// <summary>
    /// The level of the moment that an estimate describes, against the recent peak and floor. Only differences count,
    /// so the microphone's gain does not.
    /// </summary>
    internal sealed class LevelCues
    {
        // Fields, because a property costs the interpreter a call.
        public int BelowPeakDbQ8;
        public int AboveFloorDbQ8;

        /// <summary>
        /// From floor to peak. Steady noise has next to none, and speech has some even in loud noise.
        /// </summary>
        public int ContrastDbQ8;

        private const int SilenceDbQ8 = short.MinValue;
        private const int MostBelowPeakDbQ8 = 45 << 8;
        private const int MostAboveFloorDbQ8 = 20 << 8;
        private const int MostContrastDbQ8 = 6 << 8;
        private const int PeakFallDbQ8 = 10; // a hop: 4 dB a second
        private const int FloorRiseDbQ8 = 26; // 10 dB a second

        private readonly int[] _waitingDbQ8;
        private int _cursor;
        private int _earlierDbQ8;
        private int _peakDbQ8;
        private int _floorDbQ8;

        /// <param name="delayHops">The estimator's.</param>
        public LevelCues(int delayHops)
        {
            _waitingDbQ8 = new int[delayHops];
            Reset();
        }

        /// <summary>Takes the newest hop's level.</summary>
        public void Update(int levelDbQ8)
        {
            int[] waiting = _waitingDbQ8;
            waiting[_cursor] = levelDbQ8;
            int laterDbQ8 = waiting[_cursor = (_cursor + 1) % waiting.Length];
            int earlierDbQ8 = _earlierDbQ8;
            _earlierDbQ8 = laterDbQ8;

            // Digital silence says nothing about the noise, so it must not become the floor.
            if (laterDbQ8 == SilenceDbQ8 || earlierDbQ8 == SilenceDbQ8)
            {
                BelowPeakDbQ8 = MostBelowPeakDbQ8;
                AboveFloorDbQ8 = 0;
                ContrastDbQ8 = 0;
                return;
            }

            int level = (earlierDbQ8 + laterDbQ8) >> 1;
            int peak = _peakDbQ8 - PeakFallDbQ8;
            int floor = _floorDbQ8 + FloorRiseDbQ8;
            if (level > peak)
            {
                peak = level;
            }

            if (level < floor)
            {
                floor = level;
            }

            _peakDbQ8 = peak;
            _floorDbQ8 = floor;
            BelowPeakDbQ8 = peak - level < MostBelowPeakDbQ8 ? peak - level : MostBelowPeakDbQ8;
            AboveFloorDbQ8 = level - floor < MostAboveFloorDbQ8 ? level - floor : MostAboveFloorDbQ8;
            ContrastDbQ8 = peak - floor < MostContrastDbQ8 ? peak - floor : MostContrastDbQ8;
        }

        public void Reset()
        {
            for (int hop = 0; hop < _waitingDbQ8.Length; hop++)
            {
                _waitingDbQ8[hop] = SilenceDbQ8;
            }

            _earlierDbQ8 = SilenceDbQ8;
            _peakDbQ8 = SilenceDbQ8;
            _floorDbQ8 = short.MaxValue;
        }
    }
}
