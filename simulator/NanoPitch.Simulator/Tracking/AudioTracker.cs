using NanoPitch.Desktop;

namespace NanoPitch.Simulator.Tracking;

/// <summary>
/// Feeds 8 kHz samples to the firmware's <see cref="PitchTracker"/>, and hands on its frames as rows.
/// </summary>
internal sealed class AudioTracker
{
    private readonly SampleTracker _tracker;
    private readonly Action<TrackRow> _takeRow;

    /// <param name="detector">Replaces the voicing detector that the choice names.</param>
    public AudioTracker(TrackerChoice choice, Action<TrackRow> takeRow, IVoicingDetector? detector = null)
    {
        _takeRow = takeRow;
        _tracker = new SampleTracker(SampleTracker.RateHz, TakeFrame, choice.ToSettings(), detector);
    }

    /// <summary>For whoever needs more of a frame than its row holds.</summary>
    public Action<PitchFrame>? FrameMade { get; init; }

    /// <summary>The whole track of a recording.</summary>
    public static TrackRow[] Track(ReadOnlySpan<float> samples, TrackerChoice choice, IVoicingDetector? detector = null)
    {
        List<TrackRow> rows = [];
        var tracker = new AudioTracker(choice, rows.Add, detector);
        tracker.Write(samples);
        tracker.Finish();
        return [.. rows];
    }

    public void Write(ReadOnlySpan<float> samples) => _tracker.WriteResampled(samples);

    /// <summary>Hands on the rows up to the end of the audio.</summary>
    public void Finish() => _tracker.Flush();

    private void TakeFrame(PitchFrame frame)
    {
        FrameMade?.Invoke(frame);
        _takeRow(TrackRow.FromFrame(frame.Index, frame.PitchMillihertz, frame.ConfidenceQ15, frame.IsVoiced) with
        {
            Speech = frame.IsSpeech,
            SpeechConfidence = frame.SpeechConfidence,
        });
    }
}
