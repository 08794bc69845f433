using System.Numerics;
using NanoPitch.Simulator.Synthesis;
using NAudio.Dsp;
using Complex = NAudio.Dsp.Complex;

namespace NanoPitch.Simulator.Scenes;

/// <summary>Plays speech in a measured room.</summary>
internal static class Room
{
    private const int DirectSamples = 40;

    /// <summary>The direct sound keeps its time, the echoes are as loud as it, and the level stays.</summary>
    public static float[] Play(float[] speech, float[] response)
    {
        float[] echoes = [.. response.Select((gain, delay) => delay < DirectSamples ? 0 : gain)];
        float[] heard = Signal.Add(speech, Convolve(speech, Signal.WithRms(echoes, 1 / Math.Sqrt(echoes.Length))));
        return Signal.WithActiveRms(heard, Math.Sqrt(Signal.ActivePower(speech)));
    }

    /// <summary>By overlap and add.</summary>
    private static float[] Convolve(float[] samples, float[] response)
    {
        int order = BitOperations.Log2((uint)response.Length) + 2, size = 1 << order, step = size - response.Length;
        Complex[] Spectrum(ReadOnlySpan<float> part)
        {
            var bins = new Complex[size];
            for (int i = 0; i < part.Length; i++)
            {
                bins[i].X = part[i];
            }

            FastFourierTransform.FFT(forward: true, order, bins);
            return bins;
        }

        Complex[] filter = Spectrum(response);
        float[] result = new float[samples.Length];
        for (int at = 0; at < samples.Length; at += step)
        {
            Complex[] bins = Spectrum(samples.AsSpan(at, Math.Min(step, samples.Length - at)));
            for (int i = 0; i < size; i++)
            {
                (Complex a, Complex b) = (bins[i], filter[i]);
                (bins[i].X, bins[i].Y) = ((a.X * b.X) - (a.Y * b.Y), (a.X * b.Y) + (a.Y * b.X));
            }

            // The forward transform divides by its size, and was used twice.
            FastFourierTransform.FFT(forward: false, order, bins);
            for (int i = 0; i < size && at + i < result.Length; i++)
            {
                result[at + i] += size * bins[i].X;
            }
        }

        return result;
    }
}
