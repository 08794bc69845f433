using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>
/// Gives the tracker the true voicing, as papers that measure pitch alone do. That is more than scoring differently:
/// an estimator's memory may move on voiced frames only.
/// </summary>
internal sealed class OracleVoicing : IVoicingDetector, IDisposable
{
    private readonly IVoicingDetector _own;
    private readonly IEnumerable<ReferenceFrame> _reference;
    private readonly int _firstFrame;
    private TimeCursor<ReferenceFrame>? _cursor;
    private int _frame;

    public OracleVoicing(TrackerChoice choice, PitchReference reference)
        : this(choice, reference.Frames)
    {
    }

    public OracleVoicing(TrackerChoice choice, IEnumerable<ReferenceFrame> reference)
    {
        _reference = reference;
        _own = VoicingDetectors.Create(choice.ToSettings());
        _frame = _firstFrame = 1 - PitchTracker.EstimatorDelayHops(choice.Method, choice.Options) - _own.DelayHops;
    }

    public int DelayHops => _own.DelayHops;

    public int ProbabilityQ15(int[] analysis)
    {
        // The method's own detector may choose or smooth the pitch, and it decides where there is no reference.
        int ownQ15 = _own.ProbabilityQ15(analysis);
        _cursor ??= new(_reference, frame => frame.TimeSeconds);
        return _cursor.MoveTo(_frame++ * Signal.HopSeconds).PitchHz switch
        {
            > 0 => short.MaxValue,
            0 => 0,
            _ => ownQ15,
        };
    }

    public void Reset()
    {
        _own.Reset();
        _cursor?.Dispose();
        (_cursor, _frame) = (null, _firstFrame);
    }

    public void Dispose() => _cursor?.Dispose();
}
