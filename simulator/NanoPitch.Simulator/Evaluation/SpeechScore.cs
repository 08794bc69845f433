using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>How a talk switch agrees with the true speech and silence.</summary>
internal sealed class SpeechScore
{
    /// <summary>A switch that takes longer to open or to shut counts as taking this long.</summary>
    private const double LongestDelaySeconds = 1;

    /// <summary>A reference that leaves rows out says nothing of the time between them.</summary>
    private const double LongestFrameSeconds = 0.1;

    private const int PromptLetGoMs = 300;

    private readonly List<int> _lateMs = [], _letGoMs = [];
    private long _cut, _open, _falseStarts;
    private double _silentSeconds;

    public long SpeechFrames { get; private set; }

    public long SilentFrames { get; private set; }

    /// <summary>The percentage of speech for which the switch is shut.</summary>
    public double Cut => 100.0 * _cut / SpeechFrames;

    /// <summary>The percentage of silence for which it is open.</summary>
    public double Open => 100.0 * _open / SilentFrames;

    public double StartsPerMinute => _silentSeconds > 0 ? 60 * _falseStarts / _silentSeconds : double.NaN;

    /// <summary>The median time from the start of speech that follows silence to the opening.</summary>
    public double LateMs => Median(_lateMs);

    /// <summary>The median time from the end of speech that silence follows to the shutting, if it was open.</summary>
    public double LetGoMs => Median(_letGoMs);

    /// <summary>The percentage of those times that are over 300 ms.</summary>
    public double Lingers => 100.0 * _letGoMs.Count(ms => ms > PromptLetGoMs) / _letGoMs.Count;

    public void Add(SpeechScore other)
    {
        SpeechFrames += other.SpeechFrames;
        SilentFrames += other.SilentFrames;
        _cut += other._cut;
        _open += other._open;
        _falseStarts += other._falseStarts;
        _silentSeconds += other._silentSeconds;
        _lateMs.AddRange(other._lateMs);
        _letGoMs.AddRange(other._letGoMs);
    }

    private static double Median(List<int> values) => values.Order().ToArray() is [_, ..] sorted
        ? (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2.0
        : double.NaN;

    private static int DelayMs(double fromSeconds, double toSeconds) =>
        (int)Math.Round(1000 * Math.Min(toSeconds - fromSeconds, LongestDelaySeconds));

    /// <summary>Counts the frames of one recording, in order, into a score.</summary>
    public sealed class Counter(SpeechScore score)
    {
        // The starts of turns for which the switch has yet to open.
        private readonly List<double> _waitingSeconds = [];
        private SpeechFrame? _previous;
        private bool? _wasLastScoredSpeech;
        private bool _wasOpen;

        // Of the latest end of speech that found the switch open. It counts only if silence comes before more speech.
        private double? _endSeconds, _shutSeconds;

        public void Count(SpeechFrame frame, bool isOpen)
        {
            if (frame.IsSpeech == true)
            {
                score.SpeechFrames++;
                score._cut += isOpen ? 0 : 1;
            }
            else if (frame.IsSpeech == false)
            {
                score.SilentFrames++;
                score._open += isOpen ? 1 : 0;
                score._falseStarts += isOpen && !_wasOpen ? 1 : 0;
                score._silentSeconds +=
                    Math.Min(frame.TimeSeconds - _previous?.TimeSeconds ?? TrackRow.StepSeconds, LongestFrameSeconds);
            }

            TimeOpening(frame, isOpen);
            TimeShutting(frame, isOpen);
            (_previous, _wasOpen, _wasLastScoredSpeech) = (frame, isOpen, frame.IsSpeech ?? _wasLastScoredSpeech);
        }

        /// <summary>What is still awaited counts as coming with the recording's end.</summary>
        public void Finish()
        {
            if (_previous is { TimeSeconds: var seconds })
            {
                EndWaiting(seconds);
                EndPause(seconds);
            }
        }

        private void TimeOpening(SpeechFrame frame, bool isOpen)
        {
            if (frame.IsSpeech == true && _wasLastScoredSpeech == false)
            {
                _waitingSeconds.Add(frame.TimeSeconds);
            }

            if (isOpen)
            {
                EndWaiting(frame.TimeSeconds);
            }
        }

        private void TimeShutting(SpeechFrame frame, bool isOpen)
        {
            if (frame.IsSpeech == true)
            {
                EndPause(frame.TimeSeconds);
                return;
            }

            if (_previous?.IsSpeech == true && _wasOpen)
            {
                _endSeconds = frame.TimeSeconds;
            }

            _shutSeconds ??= isOpen ? null : frame.TimeSeconds;
        }

        private void EndWaiting(double seconds)
        {
            foreach (double startSeconds in _waitingSeconds)
            {
                score._lateMs.Add(DelayMs(startSeconds, seconds));
            }

            _waitingSeconds.Clear();
        }

        private void EndPause(double seconds)
        {
            if (_endSeconds is double end && _wasLastScoredSpeech == false)
            {
                score._letGoMs.Add(DelayMs(end, _shutSeconds ?? seconds));
            }

            _endSeconds = _shutSeconds = null;
        }
    }
}
