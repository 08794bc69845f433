using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>
/// Reads a track off at moments that never go back: the nearest row, interpolated where the pitch is smooth.
/// </summary>
/// <param name="stepSeconds">The usual time from one row to the next.</param>
/// <param name="speech">When there is speech, for a track whose rows do not say.</param>
internal sealed class TrackSampler(IEnumerable<TrackRow> rows, double stepSeconds, IEnumerable<Stretch>? speech = null)
    : IDisposable
{
    private readonly StretchCursor? _speech = speech is null ? null : new(speech);
    private readonly TimeCursor<TrackRow> _rows = new(rows, row => row.TimeSeconds);

    public TrackSampler(TrackRow[] rows)
        : this(rows, TimeAxis.UsualStepSeconds(rows.Select(row => row.TimeSeconds)))
    {
    }

    /// <summary>False for the output of a voice activity detector, of which only the speech is scored.</summary>
    public bool HasPitch { get; init; } = true;

    public bool IsSpeechAt(double seconds) => _speech?.Holds(seconds)
        ?? (!_rows.IsEmpty && _rows.MoveTo(seconds) is { Speech: true } nearest && SpeaksFor(nearest, seconds));

    public TrackRow At(double seconds)
    {
        if (_rows.IsEmpty)
        {
            return new(seconds, 0, double.NaN, false);
        }

        (TrackRow nearest, TrackRow left, TrackRow right) = (_rows.MoveTo(seconds), _rows.Left, _rows.Right);
        double spanSeconds = right.TimeSeconds - left.TimeSeconds;
        double hz = spanSeconds > 0 && Math.Abs(right.FrequencyHz - left.FrequencyHz) < 0.1 * left.FrequencyHz
            ? double.Lerp(
                left.FrequencyHz, right.FrequencyHz, Math.Clamp((seconds - left.TimeSeconds) / spanSeconds, 0, 1))
            : nearest.FrequencyHz;
        return new(seconds, hz, nearest.Confidence, nearest.Voiced && SpeaksFor(nearest, seconds));
    }

    /// <summary>Goes through the rest, so that whatever is wrong with its source comes to light.</summary>
    public void Finish() => _rows.MoveTo(double.PositiveInfinity);

    public void Dispose()
    {
        _rows.Dispose();
        _speech?.Dispose();
    }

    /// <summary>Some trackers write voiced rows only, so a row speaks for no more than its own step.</summary>
    private bool SpeaksFor(TrackRow row, double seconds) => Math.Abs(row.TimeSeconds - seconds) <= 0.75 * stepSeconds;
}
