using System.Numerics;

namespace NanoPitch.Simulator.Synthesis;

/// <summary>One period of a waveform, played at any pitch with only the harmonics that fit under 4 kHz.</summary>
internal sealed class Wavetable
{
    /// <summary>Enough to fill the band at 50 Hz.</summary>
    public const int MostHarmonics = 80;

    private const int Size = 1024;
    private const double TopHz = 3980;

    private static readonly Complex[] Turn =
        [.. Enumerable.Range(0, Size).Select(i => Complex.FromPolarCoordinates(1, Math.Tau * i / Size))];

    private readonly Complex[] _harmonics;

    // Entry n is the sum of the first n harmonics, made when a pitch first needs it.
    private readonly List<float[]> _partialSums = [new float[Size + 1]];
    private float[] _fewer = [], _more = [];
    private float _blend;

    /// <param name="harmonics">Amplitude and phase of each harmonic from the first; scaled here to unit power.</param>
    public Wavetable(IEnumerable<Complex> harmonics)
    {
        Complex[] given = [.. harmonics];
        double rms = Math.Sqrt(given.Sum(harmonic => harmonic.Magnitude * harmonic.Magnitude) / 2);
        _harmonics = Array.ConvertAll(given, harmonic => harmonic / rms);
    }

    /// <summary>Harmonics of the given amplitudes in random phase.</summary>
    public static Wavetable Scattered(SeededRandom random, IEnumerable<double> amplitudes) =>
        new(amplitudes.Select(amplitude => Complex.FromPolarCoordinates(amplitude, random.Uniform(0, Math.Tau))));

    /// <summary>
    /// The derivative of the glottal flow <c>u^skew (1 - u)</c>, where u runs from 0 to 1 while the glottis is open.
    /// </summary>
    /// <param name="openShare">The share of the period in which the glottis is open.</param>
    /// <param name="skew">Greater than 1; the greater, the more abrupt the closure.</param>
    /// <param name="returnShare">The closure's time constant, in periods; it sets the spectral tilt.</param>
    public static Wavetable GlottalPulse(double openShare, double skew, double returnShare)
    {
        const int Stride = 2;
        double[] slope = new double[(int)(openShare * Size / Stride)];
        for (int i = 0; i < slope.Length; i++)
        {
            double u = (i + 0.5) / slope.Length;
            slope[i] = Math.Pow(u, skew - 1) * (skew - (skew + 1) * u);
        }

        return new(Enumerable.Range(1, MostHarmonics).Select(harmonic =>
        {
            Complex sum = 0;
            for (int i = 0; i < slope.Length; i++)
            {
                sum += slope[i] * Turn[(-harmonic * i * Stride) & (Size - 1)];
            }

            return sum / new Complex(1, Math.Tau * harmonic * returnShare);
        }));
    }

    /// <summary>
    /// Chooses the harmonics for a pitch. The top one fades as it nears 4 kHz, so glides do not click.
    /// </summary>
    public void Tune(double hz)
    {
        double fitting = Math.Clamp(TopHz / hz - 1, 1, _harmonics.Length);
        _fewer = PartialSum((int)fitting);
        _more = PartialSum(Math.Min((int)fitting + 1, _harmonics.Length));
        _blend = (float)(fitting % 1);
    }

    /// <summary>The waveform at a phase from 0 up to 1.</summary>
    public float At(double phase)
    {
        int index = (int)(phase * Size);
        float left = _fewer[index] + _blend * (_more[index] - _fewer[index]);
        float right = _fewer[index + 1] + _blend * (_more[index + 1] - _fewer[index + 1]);
        return left + (float)(phase * Size - index) * (right - left);
    }

    /// <summary>Plays the waveform along a pitch contour, which is read every millisecond.</summary>
    public float[] Play(int length, Func<double, double> hzAtSeconds)
    {
        const int Block = Signal.RateHz / 1000;
        float[] samples = new float[length];
        double phase = 0;
        for (int start = 0; start < length; start += Block)
        {
            double hz = hzAtSeconds((start + Block / 2.0) / Signal.RateHz);
            double step = hz / Signal.RateHz;
            Tune(hz);
            for (int i = start; i < Math.Min(start + Block, length); i++)
            {
                samples[i] = At(phase);
                phase += step;
                phase -= Math.Floor(phase);
            }
        }

        return samples;
    }

    private float[] PartialSum(int count)
    {
        for (int harmonic = _partialSums.Count; harmonic <= count; harmonic++)
        {
            float[] sum = [.. _partialSums[^1]];
            Complex weight = _harmonics[harmonic - 1];
            for (int i = 0; i <= Size; i++)
            {
                sum[i] += (float)(weight * Turn[(harmonic * i) & (Size - 1)]).Real;
            }

            _partialSums.Add(sum);
        }

        return _partialSums[count];
    }
}
