namespace NanoPitch
{
    /// <summary>What a link carries.</summary>
    public enum OutputMode
    {
        /// <summary>Checksummed packets of frames, and a status every second.</summary>
        Binary = 0,

        /// <summary>Lines that the Arduino serial plotter reads.</summary>
        Text = 1,

        /// <summary>As <see cref="Binary"/>, with the audio too. It needs a UART at 460800 baud or more.</summary>
        Audio = 2,
    }
}
