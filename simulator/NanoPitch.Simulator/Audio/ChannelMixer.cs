using System.Buffers;

namespace NanoPitch.Simulator.Audio;

/// <summary>
/// Makes one channel of several: the chosen one, or the mean of those that have carried a signal, each turned over if
/// it would cancel the ones before it. It decides on a fixed 10 ms grid, so the size of reads changes nothing.
/// </summary>
internal sealed class ChannelMixer(int channels, int rateHz, int? chosen)
{
    // A memory of about a second, and a correlation that two talkers or spaced microphones seldom reach.
    private const double Retention = 0.99;
    private const double CancellingCorrelation = -0.5;

    private readonly float[] _block = new float[rateHz / 100 * channels];
    private readonly Agreement[] _agreements = new Agreement[channels];
    private readonly ArrayBufferWriter<float> _mono = new();
    private int _filled;

    /// <summary>The mono samples that are ready, valid until the next call.</summary>
    public ReadOnlySpan<float> Mix(ReadOnlySpan<float> interleaved, bool isLast)
    {
        if (channels == 1)
        {
            return interleaved;
        }

        _mono.ResetWrittenCount();
        do
        {
            int count = Math.Min(interleaved.Length, _block.Length - _filled);
            interleaved[..count].CopyTo(_block.AsSpan(_filled));
            interleaved = interleaved[count..];
            _filled += count;
            if (_filled == _block.Length || (isLast && _filled > 0))
            {
                MixBlock(_mono.GetSpan(_filled / channels)[..(_filled / channels)]);
                _mono.Advance(_filled / channels);
                _filled = 0;
            }
        }
        while (!interleaved.IsEmpty);
        return _mono.WrittenSpan;
    }

    private void MixBlock(Span<float> mono)
    {
        mono.Clear();
        int mixed = 0;
        for (int channel = 0; channel < channels; channel++)
        {
            float weight = chosen is null ? Weigh(channel, mono) : channel == chosen ? 1 : 0;
            mixed += weight == 0 ? 0 : 1;
            for (int i = 0; weight != 0 && i < mono.Length; i++)
            {
                mono[i] += weight * _block[(i * channels) + channel];
            }
        }

        for (int i = 0; mixed > 1 && i < mono.Length; i++)
        {
            mono[i] /= mixed;
        }
    }

    /// <summary>1, -1, or 0 for a channel that has never moved, given the mix of the channels before it.</summary>
    private float Weigh(int channel, ReadOnlySpan<float> mix)
    {
        // Sums are taken about the first samples, so that a constant has exactly no power.
        double own = 0, other = 0, ownSquared = 0, otherSquared = 0, product = 0;
        for (int i = 0; i < mix.Length; i++)
        {
            double x = _block[(i * channels) + channel] - _block[channel];
            double y = mix[i] - mix[0];
            (own, other) = (own + x, other + y);
            (ownSquared, otherSquared, product) = (ownSquared + (x * x), otherSquared + (y * y), product + (x * y));
        }

        ref Agreement agreement = ref _agreements[channel];
        agreement.OwnPower = (Retention * agreement.OwnPower) + ownSquared - (own * own / mix.Length);
        agreement.MixPower = (Retention * agreement.MixPower) + otherSquared - (other * other / mix.Length);
        agreement.Covariance = (Retention * agreement.Covariance) + product - (own * other / mix.Length);
        if (agreement.Weight == 0 && ownSquared > 0)
        {
            agreement.Weight = 1;
        }

        if (agreement.Weight * agreement.Covariance < CancellingCorrelation * Math.Sqrt(
            agreement.OwnPower * agreement.MixPower))
        {
            agreement.Weight = -agreement.Weight;
        }

        return agreement.Weight;
    }

    private struct Agreement
    {
        public double OwnPower;
        public double MixPower;
        public double Covariance;
        public float Weight;
    }
}
