namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>Brings stored floats, which can hold anything, within full scale.</summary>
internal sealed class FloatRepair
{
    // Floats that keep a 32-bit integer's scale are the largest that still mean audio.
    private const int LargestExponent = 31;
    private const float LargestSample = 1u << LargestExponent;
    private const double ClippedShare = 0.001;

    // Index n counts the surveyed samples that fit once they are halved n times.
    private readonly long[] _byHalvings = new long[LargestExponent + 1];
    private float? _gain;
    private long _invalid;
    private long _clipped;

    public IEnumerable<string> Warnings
    {
        get
        {
            if (_invalid > 0)
            {
                yield return $"{_invalid} NaN, infinite or absurdly large samples were taken as silence";
            }

            if (_clipped > 0)
            {
                yield return $"{_clipped} samples beyond full scale were clipped";
            }
        }
    }

    /// <summary>
    /// Notes the level of samples that will come later, so that a loud file is turned down, not clipped.
    /// </summary>
    public void Survey(ReadOnlySpan<float> samples)
    {
        foreach (float sample in samples)
        {
            float size = Math.Abs(sample);
            if (size <= LargestSample)
            {
                _byHalvings[size <= 1 ? 0 : MathF.ILogB(MathF.BitDecrement(size)) + 1]++;
            }
        }
    }

    public void Repair(Span<float> samples)
    {
        float gain = _gain ??= ChooseGain();
        foreach (ref float sample in samples)
        {
            bool valid = Math.Abs(sample) <= LargestSample;
            float scaled = valid ? sample * gain : 0;
            sample = Math.Clamp(scaled, -1, 1);
            _invalid += valid ? 0 : 1;
            _clipped += sample == scaled ? 0 : 1;
        }
    }

    // A few wild samples are clipped rather than allowed to push the speech into the last bits.
    private float ChooseGain()
    {
        double mayClip = _byHalvings.Sum() * ClippedShare;
        int halvings = LargestExponent;
        while (halvings > 0 && (mayClip -= _byHalvings[halvings]) >= 0)
        {
            halvings--;
        }

        // Peaks within 12 dB of the rest are speech.
        int peakHalvings =
            Array.FindLastIndex(_byHalvings, Math.Min(halvings + 2, LargestExponent), count => count > 0);
        return MathF.ScaleB(1, -Math.Max(halvings, peakHalvings));
    }
}
