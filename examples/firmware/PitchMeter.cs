using NanoPitch;

internal sealed class PitchMeter : IPitchOutput
{
    private readonly PitchTracker _tracker;
    public PitchMeter() => _tracker = new PitchTracker(new PitchSettings { MinHz = 70 }, this);
    public float PitchHz { get; private set; } // 0 while unvoiced
    public void Hear(byte[] pcm) => _tracker.Write(pcm, 0, pcm.Length); // 8 kHz 16-bit mono, any length
    public void Write(PitchFrame frame) => PitchHz = frame.IsVoiced ? frame.FrequencyHz : 0;
}
