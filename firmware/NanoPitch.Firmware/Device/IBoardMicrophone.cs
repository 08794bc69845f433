namespace NanoPitch
{
    /// <summary>A microphone that a <see cref="PitchDevice"/> can switch off, and that times its reader.</summary>
    public interface IBoardMicrophone : IMicrophone
    {
        /// <summary>The share of the last second that its reader spent between reads; -1 if not known.</summary>
        int LoadPercent { get; }

        /// <summary>Starts capture, unless it runs. If it ran before, the next read reports the loss.</summary>
        void StartCapture();

        /// <summary>Stops capture, if it runs. Reads then give silence in real time, to keep the clock.</summary>
        void StopCapture();
    }
}
