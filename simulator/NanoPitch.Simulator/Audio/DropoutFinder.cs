namespace NanoPitch.Simulator.Audio;

/// <summary>
/// Finds the audio that a sound system drops without a word, by comparing what has come with the time that has passed.
/// Audio that is only late catches up, so late blocks wait until it is clear which it was.
/// </summary>
internal sealed class DropoutFinder(int rateHz)
{
    private const double LateSeconds = 0.1;
    private const double JitterSeconds = 0.015;

    /// <summary>The most by which a sound card's clock runs slow.</summary>
    private const double Drift = 0.001;

    // A backlog comes all at once. So many separate arrivals that gain nothing show that there is no more.
    private const int ArrivalsToSettle = 20;
    private const double SeparateSeconds = 0.004;

    private readonly Queue<(float[] Samples, long LostBefore)> _ready = new();
    private readonly List<(float[] Samples, double LagSeconds)> _late = [];
    private long _samples;
    private double _usualLagSeconds = double.PositiveInfinity;
    private double _lastArrivalSeconds;
    private int _leastLate;
    private int _arrivalsSinceGain;

    public void Add(float[] samples, double arrivalSeconds)
    {
        _samples += samples.Length;
        double lagSeconds = arrivalSeconds - ((double)_samples / rateHz);
        _usualLagSeconds = Math.Min(lagSeconds, _usualLagSeconds + (Drift * samples.Length / rateHz));
        _arrivalsSinceGain += arrivalSeconds - _lastArrivalSeconds > SeparateSeconds ? 1 : 0;
        _lastArrivalSeconds = arrivalSeconds;
        _late.Add((samples, lagSeconds));
        if (_late.Count == 1 || lagSeconds < _late[_leastLate].LagSeconds - JitterSeconds)
        {
            (_leastLate, _arrivalsSinceGain) = (_late.Count - 1, 0);
        }

        if (lagSeconds - _usualLagSeconds < LateSeconds)
        {
            Release(lostSamples: 0);
        }
        else if (_arrivalsSinceGain == ArrivalsToSettle)
        {
            Release((long)((_late.Min(block => block.LagSeconds) - _usualLagSeconds) * rateHz));
        }
    }

    public bool TryTake(out (float[] Samples, long LostBefore) block) => _ready.TryDequeue(out block);

    /// <summary>A full buffer keeps its oldest audio, so the hole follows the backlog.</summary>
    private void Release(long lostSamples)
    {
        for (int at = 0; at < _late.Count; at++)
        {
            _ready.Enqueue((_late[at].Samples, at == _leastLate ? lostSamples : 0));
        }

        _late.Clear();
        _samples += lostSamples;
    }
}
