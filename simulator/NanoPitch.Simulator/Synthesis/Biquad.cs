using System.Runtime.CompilerServices;

namespace NanoPitch.Simulator.Synthesis;

/// <summary>A second-order recursive filter at 8 kHz that can be retuned while it runs.</summary>
internal struct Biquad
{
    public const double ButterworthQ = 0.7071067811865476;

    private double _b0, _b1, _b2, _a1, _a2;
    private double _x1, _x2, _y1, _y2;

    public static Biquad LowPass(double hz, double q = ButterworthQ)
    {
        (double cos, double alpha) = Warp(hz, q);
        return Normalised((1 - cos) / 2, 1 - cos, (1 - cos) / 2, cos, alpha);
    }

    public static Biquad HighPass(double hz, double q = ButterworthQ)
    {
        (double cos, double alpha) = Warp(hz, q);
        return Normalised((1 + cos) / 2, -1 - cos, (1 + cos) / 2, cos, alpha);
    }

    /// <summary>A band-pass with a gain of 1 at its centre.</summary>
    public static Biquad BandPass(double hz, double q)
    {
        (double cos, double alpha) = Warp(hz, q);
        return Normalised(alpha, 0, -alpha, cos, alpha);
    }

    /// <summary>A bump or a dip in an otherwise flat response.</summary>
    public static Biquad Peak(double hz, double q, double gainDb)
    {
        (double cos, double alpha) = Warp(hz, q);
        double gain = Signal.Gain(gainDb / 2);
        return Normalised(1 + alpha * gain, -2 * cos, 1 - alpha * gain, cos, alpha / gain);
    }

    /// <summary>One real pole: falls with frequency when positive and rises when negative.</summary>
    public static Biquad Tilt(double pole) => new() { _b0 = 1 - Math.Abs(pole), _a1 = -pole };

    /// <summary>Two poles with a gain of 1 at 0 Hz: one formant.</summary>
    public static Biquad Resonator(double hz, double bandwidthHz)
    {
        double radius = Math.Exp(-Math.PI * bandwidthHz / Signal.RateHz);
        double first = -2 * radius * Math.Cos(Math.Tau * hz / Signal.RateHz);
        return new() { _b0 = 1 + first + radius * radius, _a1 = first, _a2 = radius * radius };
    }

    /// <summary>Takes another filter's response and keeps this one's memory.</summary>
    public void Retune(in Biquad other) =>
        (_b0, _b1, _b2, _a1, _a2) = (other._b0, other._b1, other._b2, other._a1, other._a2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Step(double x)
    {
        double y = _b0 * x + _b1 * _x1 + _b2 * _x2 - _a2 * _y2 - _a1 * _y1;
        if (Math.Abs(y) < 1e-18)
        {
            y = 0; // A tail that decays into denormal numbers is many times slower.
        }

        (_x2, _x1, _y2, _y1) = (_x1, x, _y1, y);
        return y;
    }

    /// <summary>Filters a whole signal, starting from rest.</summary>
    public readonly float[] Apply(float[] samples)
    {
        Biquad filter = default;
        filter.Retune(this);
        float[] filtered = new float[samples.Length];
        for (int i = 0; i < filtered.Length; i++)
        {
            filtered[i] = (float)filter.Step(samples[i]);
        }

        return filtered;
    }

    private static (double Cos, double Alpha) Warp(double hz, double q)
    {
        (double sin, double cos) = Math.SinCos(Math.Tau * hz / Signal.RateHz);
        return (cos, sin / (2 * q));
    }

    private static Biquad Normalised(double b0, double b1, double b2, double cos, double alpha) => new()
    {
        _b0 = b0 / (1 + alpha),
        _b1 = b1 / (1 + alpha),
        _b2 = b2 / (1 + alpha),
        _a1 = -2 * cos / (1 + alpha),
        _a2 = (1 - alpha) / (1 + alpha),
    };
}
