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

        private const int MostDecibelsDown = 128;
        private const FrameFlags PitchFlags = FrameFlags.Voiced | FrameFlags.Gap | FrameFlags.NoSignal;

        // "000" to "128". Copying three digits costs the interpreter what working out one does.
        private readonly byte[] _triples = SpellTriples();

        private readonly byte[] _line = Ascii.Bytes("pitch:000.0,confidence:00,level:-000\r\n");

        public byte[] Format(PitchFrame frame)
        {
            // A line has no flags, so a frame that would need a warning shows no pitch.
            int decihertz = (frame.Flags & PitchFlags) == FrameFlags.Voiced ? (frame.PitchMillihertz + 50) / 100 : 0;
            int decibelsDown = frame.LevelDbQ8 < 0 ? (127 - frame.LevelDbQ8) >> 8 : 0;

            byte[] line = _line;
            byte[] triples = _triples;
            Array.Copy(triples, (decihertz / 100 * 3) + 1, line, PitchAt, 2);
            line[PitchAt + 2] = (byte)('0' + (decihertz / 10 % 10));
            line[PitchAt + 4] = (byte)('0' + (decihertz % 10));
            Array.Copy(triples, (((frame.ConfidenceQ15 * 100) >> 15) * 3) + 1, line, ConfidenceAt, 2);
            Array.Copy(triples, decibelsDown * 3, line, LevelAt, 3);
            return line;
        }

        private static byte[] SpellTriples()
        {
            var triples = new byte[3 * (MostDecibelsDown + 1)];
            for (int number = 0; number <= MostDecibelsDown; number++)
            {
                triples[3 * number] = (byte)('0' + (number / 100));
                triples[(3 * number) + 1] = (byte)('0' + (number / 10 % 10));
                triples[(3 * number) + 2] = (byte)('0' + (number % 10));
            }

            return triples;
        }
    }
}
