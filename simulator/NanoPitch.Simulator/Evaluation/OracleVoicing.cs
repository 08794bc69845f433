using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>
/// Gives the tracker the true voicing, as papers that measure pitch alone do. That is more than scoring differently:
/// an estimator's memory may move on voiced frames only.
/// </summary>
internal sealed class OracleVoicing : IVoicingDetector
{
    private readonly IVoicingDetector _own;
    private readonly PitchReference _reference;
    private readonly int _firstFrame;
    private int _frame;

    public OracleVoicing(TrackerChoice choice, PitchReference reference)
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
        return _reference.NearestHz(_frame++ * Signal.HopSeconds) switch
        {
            > 0 => short.MaxValue,
            0 => 0,
            _ => ownQ15,
        };
    }

    public void Reset()
    {
        _own.Reset();
        _frame = _firstFrame;
    }
}
