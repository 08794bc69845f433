using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NanoPitch.Desktop;

/// <summary>
/// A streaming Kaiser-windowed sinc resampler with no delay: output n describes the moment n / toHz. It is flat to 90%
/// of the lower Nyquist frequency and 80 dB down from that frequency on. Beyond either end, the end sample is held.
/// </summary>
internal sealed class Resampler
{
    private const double CutoffOfNyquist = 0.95;
    private const double KaiserBeta = 8.3;
    private const int HalfWidthAtLowerRate = 56;

    // Bounds the table for rates with no common factor; the timing error then stays below 15 ns.
    private const int MostCoefficients = 1 << 20;

    private readonly int _fromHz;
    private readonly int _toHz;
    private readonly int _halfTaps;
    private readonly int _phases;
    private readonly float[] _kernels = [];
    private readonly List<float> _pending = [];
    private readonly ArrayBufferWriter<float> _output = new();
    private long _inputCount;
    private long _outputCount;

    // The index in the input of _pending[0].
    private long _pendingStart;

    public Resampler(int fromHz, int toHz)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(fromHz);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(toHz);
        (_fromHz, _toHz) = (fromHz, toHz);
        if (fromHz != toHz)
        {
            double narrowing = Math.Min(1, (double)toHz / fromHz);
            _halfTaps = (int)Math.Ceiling(HalfWidthAtLowerRate / narrowing / 8) * 8;
            _phases = Math.Min(
                toHz / (int)BigInteger.GreatestCommonDivisor(fromHz, toHz), MostCoefficients / (2 * _halfTaps));
            _kernels = DesignKernels(_phases, _halfTaps, CutoffOfNyquist * narrowing);
        }
    }

    public static float[] Convert(ReadOnlySpan<float> samples, int fromHz, int toHz) =>
        new Resampler(fromHz, toHz).Process(samples, isLast: true).ToArray();

    /// <summary>The output that is ready, valid until the next call.</summary>
    public ReadOnlySpan<float> Process(ReadOnlySpan<float> input, bool isLast)
    {
        if (_fromHz == _toHz)
        {
            return input;
        }

        if (_inputCount == 0 && !input.IsEmpty)
        {
            _pending.AddRange(Enumerable.Repeat(input[0], _halfTaps));
            _pendingStart = -_halfTaps;
        }

        _pending.AddRange(input);
        _inputCount += input.Length;
        if (isLast && _inputCount > 0)
        {
            _pending.AddRange(Enumerable.Repeat(_pending[^1], _halfTaps));
        }

        _output.ResetWrittenCount();
        ReadOnlySpan<float> pending = CollectionsMarshal.AsSpan(_pending);
        int taps = 2 * _halfTaps;
        while (true)
        {
            (long whole, long fraction) = Math.DivRem(_outputCount * _fromHz, _toHz);
            int first = (int)(whole - _halfTaps + 1 - _pendingStart);
            if (first + taps > pending.Length)
            {
                int spent = Math.Clamp(first, 0, pending.Length);
                _pending.RemoveRange(0, spent);
                _pendingStart += spent;
                return _output.WrittenSpan;
            }

            int phase = (int)(fraction * _phases / _toHz);
            _output.GetSpan(1)[0] = Dot(pending.Slice(first, taps), _kernels.AsSpan(phase * taps, taps));
            _output.Advance(1);
            _outputCount++;
        }
    }

    // The length is a multiple of 16, so of every vector size.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float Dot(ReadOnlySpan<float> samples, ReadOnlySpan<float> kernel)
    {
        ReadOnlySpan<Vector<float>> left = MemoryMarshal.Cast<float, Vector<float>>(samples);
        ReadOnlySpan<Vector<float>> right = MemoryMarshal.Cast<float, Vector<float>>(kernel);
        Vector<float> sum = Vector<float>.Zero;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return Vector.Sum(sum);
    }

    /// <summary>One kernel for each fraction of an input sample, each with a gain of exactly 1 for DC.</summary>
    private static float[] DesignKernels(int phases, int halfTaps, double cutoff)
    {
        var kernels = new float[phases * 2 * halfTaps];
        var kernel = new double[2 * halfTaps];
        for (int phase = 0; phase < phases; phase++)
        {
            for (int tap = 0; tap < kernel.Length; tap++)
            {
                double offset = tap - halfTaps + 1 - ((double)phase / phases);
                double sinc = offset == 0 ? 1 : double.SinPi(cutoff * offset) / (Math.PI * cutoff * offset);
                kernel[tap] = sinc * BesselI0(KaiserBeta * Math.Sqrt(1 - (offset * offset / halfTaps / halfTaps)));
            }

            double gain = kernel.Sum();
            for (int tap = 0; tap < kernel.Length; tap++)
            {
                kernels[(phase * kernel.Length) + tap] = (float)(kernel[tap] / gain);
            }
        }

        return kernels;
    }

    private static double BesselI0(double x)
    {
        double sum = 1, term = 1;
        for (int k = 1; term > 1e-9 * sum; k++)
        {
            term *= x * x / (4 * k * k);
            sum += term;
        }

        return sum;
    }
}
