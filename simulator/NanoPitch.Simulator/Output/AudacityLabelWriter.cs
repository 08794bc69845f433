using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Output;

/// <summary>An Audacity label for each voiced stretch, named for its mean pitch; or for each of speech.</summary>
internal sealed class AudacityLabelWriter(Stream stream, bool labelsSpeech) : TrackWriter(stream)
{
    // A row stands for the 10 ms around its time.
    private const double HalfRowSeconds = TrackRow.StepSeconds / 2;

    private double _startSeconds;
    private double _latestSeconds;
    private double _sumHz;
    private long _rows;

    public override void Write(TrackRow row)
    {
        if (!(labelsSpeech ? row.Speech : row.Voiced))
        {
            EndStretch(_latestSeconds + HalfRowSeconds);
            return;
        }

        if (_rows++ == 0)
        {
            _startSeconds = Math.Max(0, row.TimeSeconds - HalfRowSeconds);
        }

        _latestSeconds = row.TimeSeconds;
        _sumHz += row.FrequencyHz;
    }

    public override void Finish()
    {
        EndStretch(_latestSeconds);
        base.Finish();
    }

    private void EndStretch(double endSeconds)
    {
        if (_rows > 0)
        {
            Text.Append(_startSeconds, TimeDecimals).Append("\t"u8).Append(endSeconds, TimeDecimals).Append("\t"u8);
            _ = labelsSpeech ? Text.Append("speech\n"u8) : Text.Append(_sumHz / _rows, 0).Append(" Hz\n"u8);
            (_rows, _sumHz) = (0, 0);
        }
    }
}
