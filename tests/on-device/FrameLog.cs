namespace NanoPitch.OnDevice
{
    /// <summary>The frames that a tracker makes of the known audio.</summary>
    internal sealed class FrameLog : IPitchOutput
    {
        /// <summary>By frame: the pitch, or 0 if unvoiced.</summary>
        public readonly int[] PitchesMillihertz = new int[KnownAudio.Hops + 1];

        public int Count;

        /// <summary>Covers every bit of every frame.</summary>
        public int Digest;

        public static FrameLog Of(PitchMethod method, int bytesPerWrite)
        {
            byte[] audio = KnownAudio.Bytes;
            var log = new FrameLog();
            var tracker = new PitchTracker(new PitchSettings { Method = method }, log);
            for (int at = 0; at < audio.Length; at += bytesPerWrite)
            {
                tracker.Write(audio, at, at + bytesPerWrite < audio.Length ? bytesPerWrite : audio.Length - at);
            }

            tracker.Flush();
            return log;
        }

        public void Write(PitchFrame frame)
        {
            PitchesMillihertz[Count++] = frame.IsVoiced ? frame.PitchMillihertz : 0;
            Mix((int)frame.Index);
            Mix(frame.PitchMillihertz);
            Mix(frame.ConfidenceQ15);
            Mix(frame.SpeechQ15);
            Mix(frame.LevelDbQ8);
            Mix((int)frame.Flags);
        }

        private void Mix(int value) => Digest = unchecked((Digest ^ value) * 16777619);
    }
}
