namespace NanoPitch.Simulator.Evaluation;

/// <summary>Walks once through stretches in the order of their starts, for moments that never go back.</summary>
internal sealed class StretchCursor(IEnumerable<Stretch> stretches) : IDisposable
{
    private readonly IEnumerator<Stretch> _stretches = stretches.GetEnumerator();
    private Stretch _current = new(double.NegativeInfinity, double.NegativeInfinity);

    public bool Holds(double seconds)
    {
        seconds += Stretch.RoundingSeconds;
        while (_current.EndSeconds <= seconds && _stretches.MoveNext())
        {
            _current = _stretches.Current;
        }

        return seconds >= _current.StartSeconds && seconds < _current.EndSeconds;
    }

    public void Dispose() => _stretches.Dispose();
}
