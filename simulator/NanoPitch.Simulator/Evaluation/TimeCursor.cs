namespace NanoPitch.Simulator.Evaluation;

/// <summary>Walks once through items at rising times, and holds the two around a moment that never goes back.</summary>
internal sealed class TimeCursor<T> : IDisposable
    where T : struct
{
    private readonly IEnumerator<T> _items;
    private readonly Func<T, double> _secondsOf;

    public TimeCursor(IEnumerable<T> items, Func<T, double> secondsOf)
    {
        (_items, _secondsOf) = (items.GetEnumerator(), secondsOf);
        IsEmpty = !Advance();
        Left = Right;
        Advance();
    }

    public bool IsEmpty { get; }

    /// <summary>With <see cref="Right"/>, the first or last two for a moment outside; both the same if alone.</summary>
    public T Left { get; private set; }

    public T Right { get; private set; }

    /// <summary>Returns the nearest item.</summary>
    public T MoveTo(double seconds)
    {
        while (_secondsOf(Right) < seconds && Advance())
        {
        }

        return TimeAxis.IsNearerToLeft(seconds, _secondsOf(Left), _secondsOf(Right)) ? Left : Right;
    }

    public void Dispose() => _items.Dispose();

    private bool Advance()
    {
        bool hasMore = _items.MoveNext();
        (Left, Right) = hasMore ? (Right, _items.Current) : (Left, Right);
        return hasMore;
    }
}
