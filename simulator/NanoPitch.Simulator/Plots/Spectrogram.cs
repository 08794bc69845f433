using NAudio.Dsp;
using NanoPitch.Simulator.Audio;

namespace NanoPitch.Simulator.Plots;

/// <summary>A narrow-band spectrogram for display, gathered in the same memory whatever the length.</summary>
internal sealed class Spectrogram
{
    public const double BinHz = (double)AudioFile.RateHz / (1 << FftOrder);
    public const double HighestHz = 1000;

    private const int FftOrder = 11;
    private const int Bins = (int)(HighestHz / BinHz) + 2;
    private const int WindowSamples = 448;
    private const int MostWindowsInColumn = 4;
    private const int MostColumns = 1600;
    private const int FirstColumnSamples = 16;

    private static readonly float[] Window =
    [
        .. Enumerable.Range(0, WindowSamples).Select(i => (float)FastFourierTransform.HannWindow(i, WindowSamples + 1)),
    ];

    private readonly Columns<Column> _columns = new(MostColumns, FirstColumnSamples);
    private readonly Complex[] _spectrum = new Complex[1 << FftOrder];
    private readonly float[] _latest = new float[WindowSamples];

    // Counts the samples so far and the half window that stands in for those before the first.
    private long _filled;
    private long _nextCentre;

    public long Samples { get; private set; }

    /// <summary>The time that the columns cover, the last of which may reach past the audio.</summary>
    public double CoveredSeconds => (double)_columns.All.Count * _columns.Width / AudioFile.RateHz;

    public void Add(ReadOnlySpan<float> samples)
    {
        if (Samples == 0 && !samples.IsEmpty)
        {
            Hold(samples[0]);
        }

        Samples += samples.Length;
        Take(samples);
    }

    /// <summary>Ends the audio, and returns power in dB as [bin, column], from 0 Hz up.</summary>
    public double[,] Finish(double topHz)
    {
        Hold(_latest[^1]);
        var levels = new double[(int)(topHz / BinHz) + 2, _columns.All.Count];
        foreach ((int index, Column column) in _columns.All.Index())
        {
            for (int bin = 0; bin < levels.GetLength(0); bin++)
            {
                levels[bin, index] = 10 * Math.Log10((column.Power[bin] / Math.Max(1, column.Windows)) + 1e-20);
            }
        }

        return levels;
    }

    private void Hold(float sample) => Take([.. Enumerable.Repeat(sample, WindowSamples / 2)]);

    private void Take(ReadOnlySpan<float> samples)
    {
        while (!samples.IsEmpty)
        {
            int count = (int)Math.Min(samples.Length, _nextCentre + WindowSamples - _filled);
            int kept = Math.Min(count, WindowSamples);
            _latest.AsSpan(kept).CopyTo(_latest);
            samples[(count - kept)..count].CopyTo(_latest.AsSpan(WindowSamples - kept));
            samples = samples[count..];
            if ((_filled += count) == _nextCentre + WindowSamples)
            {
                Transform(_columns.At(_nextCentre));
                long width = _columns.Width;
                _nextCentre += Math.Min(width, Math.Max(width / MostWindowsInColumn, WindowSamples / 2));
            }
        }
    }

    private void Transform(Column column)
    {
        // The mean under the window: a plain one would leave streaks near 0 Hz.
        float mean = 0;
        for (int i = 0; i < WindowSamples; i++)
        {
            mean += _latest[i] * Window[i] / (WindowSamples / 2);
        }

        Array.Clear(_spectrum);
        for (int i = 0; i < WindowSamples; i++)
        {
            _spectrum[i].X = (_latest[i] - mean) * Window[i];
        }

        FastFourierTransform.FFT(forward: true, FftOrder, _spectrum);
        column.Windows++;
        for (int bin = 0; bin < Bins; bin++)
        {
            column.Power[bin] += (_spectrum[bin].X * _spectrum[bin].X) + (_spectrum[bin].Y * _spectrum[bin].Y);
        }
    }

    private sealed class Column : IColumn<Column>
    {
        public float[] Power { get; } = new float[Bins];

        public int Windows { get; set; }

        public void Absorb(Column later)
        {
            Windows += later.Windows;
            for (int bin = 0; bin < Bins; bin++)
            {
                Power[bin] += later.Power[bin];
            }
        }
    }
}
