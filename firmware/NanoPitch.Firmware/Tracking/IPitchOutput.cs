namespace NanoPitch
{
    /// <summary>Where a <see cref="PitchTracker"/> or a <see cref="PitchDevice"/> hands its frames.</summary>
    public interface IPitchOutput
    {
        /// <summary>Takes the next frame, which is valid only during this call.</summary>
        void Write(PitchFrame frame);
    }
}
