using System;

namespace NanoPitch
{
    /// <summary>
    /// How far a pitch lies above a reference, in equal temperament; negative if it lies below. Nothing here allocates.
    /// Most boards take the logarithm in single precision, so the last digits can differ from a computer's.
    /// </summary>
    public static class Intervals
    {
        private const double SemitonesPerOctave = 12;
        private const double CentsPerOctave = 1200;
        private const double LogOfTwo = 0.6931471805599453;

        /// <summary>The interval in semitones, 12 to the octave. From 440 Hz, add 69 for a MIDI note.</summary>
        /// <exception cref="ArgumentOutOfRangeException">A frequency is not a finite number above 0.</exception>
        public static float Semitones(float pitchHz, float referenceHz) =>
            (float)(SemitonesPerOctave * Octaves(pitchHz, referenceHz));

        /// <summary>The interval in cents, 100 to the semitone.</summary>
        /// <exception cref="ArgumentOutOfRangeException">A frequency is not a finite number above 0.</exception>
        public static float Cents(float pitchHz, float referenceHz) =>
            (float)(CentsPerOctave * Octaves(pitchHz, referenceHz));

        /// <summary>A frame's pitch in semitones. It is only a guess unless the frame is voiced.</summary>
        /// <exception cref="ArgumentOutOfRangeException">A frequency is not a finite number above 0.</exception>
        public static float SemitonesFrom(this PitchFrame frame, float referenceHz) =>
            Semitones(PitchOf(frame), referenceHz);

        /// <summary>A frame's pitch in cents. It is only a guess unless the frame is voiced.</summary>
        /// <exception cref="ArgumentOutOfRangeException">A frequency is not a finite number above 0.</exception>
        public static float CentsFrom(this PitchFrame frame, float referenceHz) => Cents(PitchOf(frame), referenceHz);

        private static float PitchOf(PitchFrame frame) =>
            frame != null ? frame.FrequencyHz : throw new ArgumentNullException(nameof(frame));

        private static double Octaves(float pitchHz, float referenceHz)
        {
            if (!IsFrequency(pitchHz))
            {
                throw new ArgumentOutOfRangeException(nameof(pitchHz), "The pitch must be finite and above 0 Hz.");
            }

            if (!IsFrequency(referenceHz))
            {
                throw new ArgumentOutOfRangeException(
                    nameof(referenceHz), "The reference must be finite and above 0 Hz.");
            }

            // nanoFramework has no Log2.
            return Math.Log((double)pitchHz / referenceHz) / LogOfTwo;
        }

        private static bool IsFrequency(float hz) => hz is > 0 and <= float.MaxValue;
    }
}
