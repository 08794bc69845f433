using System;

namespace NanoPitch
{
    /// <summary>A frame in text mode. The line has a fixed width, so that only its digits are written.</summary>
    internal sealed class FrameLine
    {
        public const int Length = 38;

        private const int PitchAt = 6;
        private const int ConfidenceAt = 23;
        private const int LevelAt = 33;

        private readonly byte[] _line = Ascii.Bytes("pitch:000.0,confidence:00,level:-000\r\n");

        // "00" to "99". Copying two digits costs the interpreter what working out one does.
        private readonly byte[] _pairs = new byte[200];

        public FrameLine()
        {
            for (int number = 0; number < 100; number++)
            {
                _pairs[2 * number] = (byte)('0' + (number / 10));
                _pairs[(2 * number) + 1] = (byte)('0' + (number % 10));
            }
        }

        public byte[] Format(PitchFrame frame)
        {
            // A line has no flags, so a frame that would need a warning shows no pitch.
            bool showsPitch = (frame.Flags & ~(FrameFlags.Clipped | FrameFlags.Speech)) == FrameFlags.Voiced;
            int decihertz = showsPitch ? (frame.PitchMillihertz + 50) / 100 : 0;
            int decibelsDown = frame.LevelDbQ8 < 0 ? (127 - frame.LevelDbQ8) >> 8 : 0;

            byte[] line = _line;
            byte[] pairs = _pairs;
            Array.Copy(pairs, decihertz / 100 * 2, line, PitchAt, 2);
            line[PitchAt + 2] = (byte)('0' + (decihertz / 10 % 10));
            line[PitchAt + 4] = (byte)('0' + (decihertz % 10));
            Array.Copy(pairs, ((frame.ConfidenceQ15 * 100) >> 15) * 2, line, ConfidenceAt, 2);
            line[LevelAt] = (byte)('0' + (decibelsDown / 100));
            Array.Copy(pairs, decibelsDown % 100 * 2, line, LevelAt + 1, 2);
            return line;
        }
    }
}
