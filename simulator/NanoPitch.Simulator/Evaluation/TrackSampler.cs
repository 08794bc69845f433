using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>Reads a track off at any moment: the nearest row, interpolated where the pitch is smooth.</summary>
internal sealed class TrackSampler
{
    private readonly TrackRow[] _rows;
    private readonly double[] _times;
    private readonly double _reachSeconds;

    public TrackSampler(TrackRow[] rows)
    {
        _rows = rows;
        _times = Array.ConvertAll(_rows, row => row.TimeSeconds);
        double[] steps = [.. _times.Skip(1).Zip(_times, (later, earlier) => later - earlier).Order()];

        // Some trackers write voiced rows only, so a row speaks for no more than its own step.
        _reachSeconds = 0.75 * (steps.Length > 0 ? steps[steps.Length / 2] : 0.01);
    }

    public TrackRow At(double seconds)
    {
        if (_rows.Length == 0)
        {
            return new(seconds, 0, double.NaN, false);
        }

        TrackRow nearest = _rows[TimeAxis.Nearest(_times, seconds)];
        (int left, int right) = TimeAxis.Around(_times, seconds);
        (double leftHz, double rightHz) = (_rows[left].FrequencyHz, _rows[right].FrequencyHz);
        double hz = left < right && Math.Abs(rightHz - leftHz) < 0.1 * leftHz
            ? double.Lerp(leftHz, rightHz, Math.Clamp((seconds - _times[left]) / (_times[right] - _times[left]), 0, 1))
            : nearest.FrequencyHz;
        return new(seconds, hz, nearest.Confidence,
            nearest.Voiced && Math.Abs(nearest.TimeSeconds - seconds) <= _reachSeconds);
    }
}
