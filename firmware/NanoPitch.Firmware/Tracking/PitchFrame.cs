using System;

namespace NanoPitch
{
    /// <summary>The pitch at one moment. The tracker reuses one instance: copy what you keep.</summary>
    public sealed class PitchFrame
    {
        // Fields, because a property call costs the interpreter as much as a dozen instructions.
        internal long Number;
        internal int PitchMillihertz;
        internal int ConfidenceQ15;
        internal int SpeechQ15;
        internal int LevelDbQ8;
        internal FrameFlags Flags;

        /// <summary>Makes a frame to test an output with. Values are rounded to the tracker's own steps.</summary>
        /// <exception cref="ArgumentOutOfRangeException">A value is one that no tracker gives.</exception>
        public PitchFrame(
            long index, float frequencyHz, bool isVoiced = false, bool isSpeech = false, float confidence = 0,
            float speechConfidence = 0, float levelDb = -30, bool isClipped = false, bool followsGap = false,
            bool hasSignal = true)
        {
            Number = index >= 0 ? index : throw new ArgumentOutOfRangeException(nameof(index));
            PitchMillihertz = Steps(frequencyHz, 0, 500, 1000, nameof(frequencyHz));
            ConfidenceQ15 = Steps(confidence, 0, 1, 32768, nameof(confidence));
            SpeechQ15 = Steps(speechConfidence, 0, 1, 32768, nameof(speechConfidence));
            LevelDbQ8 = Steps(levelDb, -128, 9, 256, nameof(levelDb));
            Flags = (isVoiced ? FrameFlags.Voiced : 0) | (isSpeech ? FrameFlags.Speech : 0)
                | (isClipped ? FrameFlags.Clipped : 0) | (followsGap ? FrameFlags.Gap : 0)
                | (hasSignal ? 0 : FrameFlags.NoSignal);
        }

        internal PitchFrame()
        {
        }

        /// <summary>The moment described, in 10 ms steps from the first sample.</summary>
        public long Index => Number;

        /// <summary>The best guess, whether or not the frame is voiced.</summary>
        public float FrequencyHz => PitchMillihertz / 1000f;

        /// <summary>The probability of voicing, 0 to 1.</summary>
        public float Confidence => ConfidenceQ15 / 32768f;

        /// <summary>The RMS level of the 10 ms from this moment on; 0 is full scale, -128 digital silence.</summary>
        public float LevelDb => LevelDbQ8 / 256f;

        /// <summary>The voicing decision.</summary>
        public bool IsVoiced => (Flags & FrameFlags.Voiced) != 0;

        /// <summary>The probability of speech, 0 to 1; without the speech network, <see cref="Confidence"/>.</summary>
        public float SpeechConfidence => SpeechQ15 / 32768f;

        /// <summary>Whether somebody is talking. Unlike voicing, that includes consonants and short gaps.</summary>
        public bool IsSpeech => (Flags & FrameFlags.Speech) != 0;

        /// <summary>Whether the 10 ms from this moment on reach full scale.</summary>
        public bool IsClipped => (Flags & FrameFlags.Clipped) != 0;

        /// <summary>Whether audio was lost just before, so that the estimate has yet to settle.</summary>
        public bool FollowsGap => (Flags & FrameFlags.Gap) != 0;

        /// <summary>False if the input stood still in or near the frame's window, as with a dead microphone.</summary>
        public bool HasSignal => (Flags & FrameFlags.NoSignal) == 0;

        private static int Steps(float value, int lowest, int highest, int stepsInOne, string name) =>
            value >= lowest && value <= highest
                ? (int)((value * stepsInOne) + (value < 0 ? -0.5f : 0.5f))
                : throw new ArgumentOutOfRangeException(
                    name, name + " must be from " + lowest.ToString() + " to " + highest.ToString() + ".");
    }
}
