namespace NanoPitch
{
    /// <summary>Where a <see cref="PitchDevice"/> hands the audio that its estimator hears.</summary>
    public interface IAudioOutput
    {
        /// <summary>Takes the next 10 ms, which come ahead of their frame by the tracker's delay.</summary>
        /// <param name="frameIndex">The frame at whose moment they begin. A jump means that audio was lost.</param>
        /// <param name="pcm">80 samples of 8 kHz 16-bit little-endian mono, valid only during this call.</param>
        void Write(long frameIndex, byte[] pcm);
    }
}
