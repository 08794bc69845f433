namespace NanoPitch.Simulator.Evaluation;

/// <summary>
/// Positive numbers, for their quantiles. They are exact until there are very many different ones, and from then on
/// rounded by at most 0.2%, which bounds the memory.
/// </summary>
internal sealed class Tally
{
    private const int MostExactValues = 1 << 15;
    private const int DroppedBits = 52 - 8;

    private Dictionary<double, long> _counts = [];
    private bool _isRounded;

    public long Count { get; private set; }

    public void Add(double value)
    {
        if (!_isRounded && _counts.Count == MostExactValues)
        {
            _isRounded = true;
            _counts = _counts.AggregateBy(one => Rounded(one.Key), 0L, (sum, one) => sum + one.Value).ToDictionary();
        }

        value = _isRounded ? Rounded(value) : value;
        _counts[value] = _counts.GetValueOrDefault(value) + 1;
        Count++;
    }

    /// <summary>The value with so many others before it in rising order.</summary>
    public double AtRank(long rank) => _counts.OrderBy(one => one.Key).First(one => (rank -= one.Value) < 0).Key;

    /// <summary>0 if none is above.</summary>
    public double MeanAbove(double limit)
    {
        KeyValuePair<double, long>[] above = [.. _counts.Where(one => one.Key > limit).OrderBy(one => one.Key)];
        return above.Length == 0 ? 0 : above.Sum(one => one.Key * one.Value) / above.Sum(one => one.Value);
    }

    private static double Rounded(double value) => BitConverter.Int64BitsToDouble(
        (BitConverter.DoubleToInt64Bits(value) + (1L << (DroppedBits - 1))) >> DroppedBits << DroppedBits);
}
