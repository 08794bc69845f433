namespace NanoPitch.Simulator.Evaluation;

/// <summary>
/// The frames whose confidence lies in one tenth of the scale. If it is calibrated, the two means agree.
/// </summary>
internal sealed record ReliabilityBin(double From, double To, long Frames, double MeanConfidence, double ShareVoiced);

/// <summary>How often frames of each confidence are truly voiced.</summary>
internal sealed class Reliability
{
    private const int BinCount = 10;

    private readonly (long Frames, long Voiced, double ConfidenceSum)[] _bins = new (long, long, double)[BinCount];

    /// <summary>The bins that hold any frames.</summary>
    public ReliabilityBin[] Bins =>
    [
        .. _bins.Select((bin, i) => new ReliabilityBin(
                (double)i / BinCount, (i + 1.0) / BinCount, bin.Frames,
                bin.ConfidenceSum / bin.Frames, (double)bin.Voiced / bin.Frames))
            .Where(bin => bin.Frames > 0),
    ];

    /// <summary>The mean gap between confidence and share voiced, over frames, in percentage points.</summary>
    public double CalibrationError =>
        100 * _bins.Sum(bin => Math.Abs(bin.ConfidenceSum - bin.Voiced)) / _bins.Sum(bin => bin.Frames);

    /// <summary>Counts a frame, unless its confidence is no probability.</summary>
    public void Count(double confidence, bool trulyVoiced)
    {
        if (confidence is >= 0 and <= 1)
        {
            Add(Math.Min((int)(confidence * BinCount), BinCount - 1), (1, trulyVoiced ? 1 : 0, confidence));
        }
    }

    public void Add(Reliability other)
    {
        for (int bin = 0; bin < BinCount; bin++)
        {
            Add(bin, other._bins[bin]);
        }
    }

    private void Add(int bin, (long Frames, long Voiced, double ConfidenceSum) more) => _bins[bin] =
        (_bins[bin].Frames + more.Frames, _bins[bin].Voiced + more.Voiced,
            _bins[bin].ConfidenceSum + more.ConfidenceSum);
}
