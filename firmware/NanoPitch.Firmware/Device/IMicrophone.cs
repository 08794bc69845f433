namespace NanoPitch
{
    /// <summary>A board's audio capture, in the format that the <see cref="PitchSettings"/> describe.</summary>
    public interface IMicrophone
    {
        /// <summary>The array that <see cref="Read"/> fills; always the same one.</summary>
        byte[] Buffer { get; }

        /// <summary>
        /// Waits for audio, and returns how many bytes it put in the buffer; 0 if the audio has ended.
        /// </summary>
        /// <param name="lostSamples">How many samples were lost between the last read and this one.</param>
        int Read(out int lostSamples);
    }
}
