using NAudio.Dsp;
using NanoPitch.Simulator.Audio;

namespace NanoPitch.Simulator.Plots;

/// <summary>A narrow-band spectrogram, for display.</summary>
internal static class Spectrogram
{
    public const double BinHz = (double)AudioFile.RateHz / (1 << FftOrder);

    private const int FftOrder = 11;
    private const int WindowSamples = 448;
    private const int MostWindowsInColumn = 8;

    private static readonly float[] Window =
        [.. Enumerable.Range(0, WindowSamples).Select(
            i => (float)FastFourierTransform.HannWindow(i, WindowSamples + 1))];

    /// <summary>Power in dB as [bin, column], from 0 Hz up. The columns share the recording evenly.</summary>
    public static double[,] LevelsDb(ReadOnlySpan<float> samples, int columns, int bins)
    {
        double samplesInColumn = (double)samples.Length / columns;
        int windows = Math.Clamp((int)(samplesInColumn / WindowSamples * 2), 1, MostWindowsInColumn);
        var levels = new double[bins, columns];
        var spectrum = new Complex[1 << FftOrder];
        for (int column = 0; column < columns; column++)
        {
            for (int window = 0; window < windows; window++)
            {
                Transform(samples, centre: (int)((column + ((window + 0.5) / windows)) * samplesInColumn), spectrum);
                for (int bin = 0; bin < bins; bin++)
                {
                    levels[bin, column] += (spectrum[bin].X * spectrum[bin].X) + (spectrum[bin].Y * spectrum[bin].Y);
                }
            }

            for (int bin = 0; bin < bins; bin++)
            {
                levels[bin, column] = 10 * Math.Log10((levels[bin, column] / windows) + 1e-20);
            }
        }

        return levels;
    }

    private static void Transform(ReadOnlySpan<float> samples, int centre, Complex[] spectrum)
    {
        Array.Clear(spectrum);

        // The mean under the window: a plain one would leave streaks near 0 Hz.
        float mean = 0;
        for (int i = 0; i < WindowSamples; i++)
        {
            spectrum[i].X = samples[Math.Clamp(centre - (WindowSamples / 2) + i, 0, samples.Length - 1)];
            mean += spectrum[i].X * Window[i] / (WindowSamples / 2);
        }

        for (int i = 0; i < WindowSamples; i++)
        {
            spectrum[i].X = (spectrum[i].X - mean) * Window[i];
        }

        FastFourierTransform.FFT(forward: true, FftOrder, spectrum);
    }
}
