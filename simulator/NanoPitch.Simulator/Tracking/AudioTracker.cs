using NanoPitch.Simulator.Audio;

namespace NanoPitch.Simulator.Tracking;

/// <summary>
/// Feeds 8 kHz samples to the firmware's <see cref="PitchTracker"/>, and hands on its frames as rows.
/// </summary>
internal sealed class AudioTracker : IPitchOutput
{
    private const int BlockSamples = 2048;
    private const int HopsPerCall = 32;

    private readonly PitchTracker _tracker;
    private readonly Action<TrackRow> _takeRow;
    private readonly byte[] _slots = new byte[BlockSamples * sizeof(int)];

    /// <param name="detector">Replaces the voicing detector that the choice names.</param>
    public AudioTracker(TrackerChoice choice, Action<TrackRow> takeRow, IVoicingDetector? detector = null)
    {
        _takeRow = takeRow;
        _tracker = new PitchTracker(choice.ToSettings(), this, detector, HopsPerCall);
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

    public void Write(ReadOnlySpan<float> samples)
    {
        for (int start = 0; start < samples.Length; start += BlockSamples)
        {
            int count = Math.Min(BlockSamples, samples.Length - start);
            Pcm.ToInt32Slots(samples.Slice(start, count), _slots);
            _tracker.Write(_slots, 0, count * sizeof(int));
        }
    }

    /// <summary>Hands on the rows up to the end of the audio.</summary>
    public void Finish() => _tracker.Flush();

    void IPitchOutput.Write(PitchFrame frame)
    {
        FrameMade?.Invoke(frame);
        _takeRow(TrackRow.FromFrame(frame.Index, frame.PitchMillihertz, frame.ConfidenceQ15, frame.IsVoiced) with
        {
            Speech = frame.IsSpeech,
            SpeechConfidence = frame.SpeechConfidence,
        });
    }
}
