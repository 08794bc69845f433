using NanoPitch.Desktop;

namespace NanoPitch.Simulation.Runtime;

/// <summary>What a microphone is to hear: pieces at 8 kHz, one after another.</summary>
internal sealed class Recording
{
    private readonly Queue<float[]> _pieces = [];
    private long _samples;

    /// <summary>Gives what follows the pieces, and then nothing.</summary>
    public Func<ReadOnlySpan<float>>? Stream { get; set; }

    public bool IsEmpty => _samples == 0 && Stream is null;

    public double Seconds => (double)_samples / SampleTracker.RateHz;

    /// <summary>Infinite until a stream has ended.</summary>
    public double KnownEndSeconds => Stream is null ? Seconds : double.PositiveInfinity;

    public void Add(float[] piece)
    {
        _samples += piece.Length;
        if (piece.Length > 0)
        {
            _pieces.Enqueue(piece);
        }
    }

    /// <summary>The next samples; none at the end.</summary>
    public ReadOnlySpan<float> Read()
    {
        if (_pieces.TryDequeue(out float[]? piece))
        {
            return piece;
        }

        ReadOnlySpan<float> samples = Stream is null ? [] : Stream();
        _samples += samples.Length;
        Stream = samples.IsEmpty ? null : Stream;
        return samples;
    }
}
