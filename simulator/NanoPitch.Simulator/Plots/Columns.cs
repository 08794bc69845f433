namespace NanoPitch.Simulator.Plots;

/// <summary>What a plot knows of a stretch of time, in a form that can be joined with its neighbour's.</summary>
internal interface IColumn<in TSelf>
{
    void Absorb(TSelf later);
}

/// <summary>
/// Cuts a stream of unknown length into a bounded number of equal columns. When they run out, neighbours are joined
/// and the width doubles.
/// </summary>
/// <param name="most">An even number. A stream that has filled them once ends with at least half as many.</param>
internal sealed class Columns<TColumn>(int most, long firstWidth)
    where TColumn : IColumn<TColumn>, new()
{
    private readonly List<TColumn> _columns = [];

    /// <summary>In the stream's steps: samples or rows.</summary>
    public long Width { get; private set; } = firstWidth;

    public IReadOnlyList<TColumn> All => _columns;

    public TColumn At(long step)
    {
        while (step / Width >= most)
        {
            for (int i = 0; 2 * i < _columns.Count; i++)
            {
                _columns[i] = _columns[2 * i];
                if ((2 * i) + 1 < _columns.Count)
                {
                    _columns[i].Absorb(_columns[(2 * i) + 1]);
                }
            }

            _columns.RemoveRange((_columns.Count + 1) / 2, _columns.Count / 2);
            Width *= 2;
        }

        while (_columns.Count <= step / Width)
        {
            _columns.Add(new());
        }

        return _columns[(int)(step / Width)];
    }
}
