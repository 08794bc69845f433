namespace NanoPitch.Tests.Device;

internal sealed class FrameAction(Action<PitchFrame> write) : IPitchOutput
{
    public void Write(PitchFrame frame) => write(frame);

    /// <summary>Acts once, at the first frame from that one on.</summary>
    public static FrameAction At(long index, Action act) => new(frame =>
    {
        if (frame.Index >= index)
        {
            index = long.MaxValue;
            act();
        }
    });
}

internal sealed class AudioAction(Action<long, byte[]> write) : IAudioOutput
{
    public void Write(long frameIndex, byte[] pcm) => write(frameIndex, pcm);
}
