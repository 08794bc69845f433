namespace NanoPitch.Desktop;

/// <summary>
/// Tracks mono samples at any rate with the firmware's <see cref="PitchTracker"/>. The frames are those of
/// <c>nanopitch track</c>, however the samples are divided among the calls. It is for one thread at a time.
/// </summary>
public sealed class SampleTracker
{
    internal const int RateHz = 8000;

    private const int LowestRateHz = 1000, HighestRateHz = 768_000;
    private const int BlockSamples = 2048;
    private const int HopsPerCall = 32;

    private readonly int _sampleRateHz;
    private readonly float[] _block = new float[BlockSamples];
    private readonly byte[] _slots = new byte[BlockSamples * sizeof(int)];
    private Resampler _resampler;

    /// <summary>Makes a tracker whose clock starts at the first sample.</summary>
    /// <param name="sampleRateHz">From 1,000 to 768,000.</param>
    /// <param name="takeFrame">
    /// Gets a frame for every 10 ms. It is the same object each time: copy what you keep.
    /// </param>
    /// <param name="settings">Null for the defaults. Their sample rate and slots are ignored.</param>
    /// <exception cref="ArgumentException">The rate or a setting is invalid; the message says which.</exception>
    public SampleTracker(int sampleRateHz, Action<PitchFrame> takeFrame, PitchSettings? settings = null)
        : this(sampleRateHz, takeFrame, settings ?? new(), detector: null)
    {
    }

    internal SampleTracker(
        int sampleRateHz, Action<PitchFrame> takeFrame, PitchSettings settings, IVoicingDetector? detector)
    {
        ArgumentNullException.ThrowIfNull(takeFrame);
        _resampler = ResamplerFrom(_sampleRateHz = sampleRateHz);
        settings = settings.Copy();
        (settings.SampleRateHz, settings.SlotBits, settings.SlotCount, settings.Slot) = (RateHz, 32, 1, 0);
        Tracker = new(settings, new FrameAction(takeFrame), detector, HopsPerCall);
    }

    /// <summary>For its events and live settings. Give it no audio yourself.</summary>
    public PitchTracker Tracker { get; }

    /// <summary>Takes samples whose full scale is 1. Any beyond that are clipped.</summary>
    /// <exception cref="ArgumentException">One is NaN or infinite; then none is taken.</exception>
    public void Write(ReadOnlySpan<float> samples)
    {
        CheckFinite(samples);
        Write(samples, sample => Math.Clamp(sample, -1, 1));
    }

    /// <summary>Takes 16-bit samples.</summary>
    public void Write(ReadOnlySpan<short> samples) => Write(samples, sample => sample / 32768f);

    /// <summary>Gives the frames up to the end of the audio. Later samples begin a new track, from index 0.</summary>
    public void Flush()
    {
        WriteResampled(_resampler.Process([], isLast: true));
        _resampler = ResamplerFrom(_sampleRateHz);
        Tracker.Flush();
    }

    internal static Resampler ResamplerFrom(int sampleRateHz) => sampleRateHz is >= LowestRateHz and <= HighestRateHz
        ? new(sampleRateHz, RateHz)
        : throw new ArgumentOutOfRangeException(
            nameof(sampleRateHz), sampleRateHz, $"The sample rate must be from {LowestRateHz} to {HighestRateHz} Hz.");

    internal static void CheckFinite(ReadOnlySpan<float> samples)
    {
        for (int n = 0; n < samples.Length; n++)
        {
            if (!float.IsFinite(samples[n]))
            {
                throw new ArgumentException($"Sample {n} is {samples[n]}.", nameof(samples));
            }
        }
    }

    /// <summary>Takes finite samples that are at <see cref="RateHz"/> already.</summary>
    internal void WriteResampled(ReadOnlySpan<float> samples)
    {
        for (int start = 0; start < samples.Length; start += BlockSamples)
        {
            int count = Math.Min(BlockSamples, samples.Length - start);
            Pcm.ToInt32Slots(samples.Slice(start, count), _slots);
            Tracker.Write(_slots, 0, count * sizeof(int));
        }
    }

    private void Write<T>(ReadOnlySpan<T> samples, Func<T, float> toFloat)
    {
        for (int start = 0; start < samples.Length; start += BlockSamples)
        {
            Span<float> block = _block.AsSpan(0, Math.Min(BlockSamples, samples.Length - start));
            for (int n = 0; n < block.Length; n++)
            {
                block[n] = toFloat(samples[start + n]);
            }

            WriteResampled(_resampler.Process(block, isLast: false));
        }
    }

    private sealed class FrameAction(Action<PitchFrame> take) : IPitchOutput
    {
        public void Write(PitchFrame frame) => take(frame);
    }
}
