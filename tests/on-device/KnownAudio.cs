namespace NanoPitch.OnDevice
{
    /// <summary>
    /// Faint hiss, a low vowel and a high one, as 8 kHz 16-bit mono. It is made with integers alone, so that every
    /// runtime makes the same bytes.
    /// </summary>
    internal static class KnownAudio
    {
        public const int HopBytes = 2 * HopSamples;
        public const int PartHops = 40;
        public const int Hops = 3 * PartHops;

        private const int RateHz = 8000;
        private const int HopSamples = 80;

        // A formant at 600 Hz, 250 Hz wide.
        private const int FirstFeedbackQ12 = 6617;
        private const int SecondFeedbackQ12 = -3366;

        private static byte[]? bytes;

        /// <summary>Made once: it takes a board about a second.</summary>
        public static byte[] Bytes => bytes ??= Synthesise();

        /// <summary>The true pitch of a hop; 0 in the hiss.</summary>
        public static int PitchHzAt(int hop) => hop < PartHops ? 0 : hop < 2 * PartHops ? 125 : 200;

        private static byte[] Synthesise()
        {
            var audio = new byte[Hops * HopBytes];
            int random = 1, last = 0, beforeLast = 0;
            for (int n = 0; n < Hops * HopSamples; n++)
            {
                int pitchHz = PitchHzAt(n / HopSamples);
                int pulse = pitchHz > 0 && n * pitchHz % RateHz == 0 ? 6000 : 0;
                int voice = pulse + (((FirstFeedbackQ12 * last) + (SecondFeedbackQ12 * beforeLast)) / 4096);
                beforeLast = last;
                last = voice;

                random = ((random * 1105) + 12345) & 0xFFFFF;
                int sample = voice + (random >> 15) - 16;
                audio[2 * n] = (byte)sample;
                audio[(2 * n) + 1] = (byte)(sample >> 8);
            }

            return audio;
        }
    }
}
