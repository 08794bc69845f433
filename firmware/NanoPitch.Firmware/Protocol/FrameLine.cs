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

        public byte[] Format(PitchFrame frame)
        {
            // A line has no flags, so a frame that would need a warning shows no pitch.
            bool showsPitch = (frame.Flags & ~FrameFlags.Clipped) == FrameFlags.Voiced;
            int decihertz = showsPitch ? (frame.PitchMillihertz + 50) / 100 : 0;
            int percent = (frame.ConfidenceQ15 * 100) >> 15;
            int decibelsDown = frame.LevelDbQ8 < 0 ? -((frame.LevelDbQ8 + 128) >> 8) : 0;

            byte[] line = _line;
            line[PitchAt] = (byte)('0' + (decihertz / 1000));
            line[PitchAt + 1] = (byte)('0' + (decihertz / 100 % 10));
            line[PitchAt + 2] = (byte)('0' + (decihertz / 10 % 10));
            line[PitchAt + 4] = (byte)('0' + (decihertz % 10));
            line[ConfidenceAt] = (byte)('0' + (percent / 10));
            line[ConfidenceAt + 1] = (byte)('0' + (percent % 10));
            line[LevelAt] = (byte)('0' + (decibelsDown / 100));
            line[LevelAt + 1] = (byte)('0' + (decibelsDown / 10 % 10));
            line[LevelAt + 2] = (byte)('0' + (decibelsDown % 10));
            return line;
        }
    }
}
