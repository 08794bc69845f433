using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>All that a recording's reference and labels say of it, with the audio that they must fit.</summary>
internal sealed class Truth
{
    private readonly Recording _recording;
    private readonly StreamedReference? _reference;
    private readonly SpeechLabels? _labels;
    private readonly Action<string> _warn;

    /// <param name="threshold">The confidence that a table's voiced row needs, if the user has chosen one.</param>
    public Truth(Recording recording, AudioOptions options, float? threshold, Action<string> warn)
    {
        (_recording, _warn) = (recording, warn);
        _reference = recording.HasPitch ? ReferenceFile.Open(recording.ReferencePath, threshold) : null;
        Remarks = [.. (_reference?.Remarks ?? []).Select(remark => (remark, recording.ReferencePath))];
        if (recording.LabelsPath is string path)
        {
            _labels = _reference?.Speech is null ? new(path) : null;
            Remarks.AddRange((_labels?.Remarks ?? ["not read, as the reference has a speech column"])
                .Select(remark => (remark, path)));
            if (_labels is not null && recording.AudioPath is null)
            {
                Remarks.Add(("with no audio to give the length, the time after the last label is not scored", path));
            }
        }

        Audio = new(() => RecordingAudio.Open(recording, _reference, options, warn));
    }

    /// <summary>It is opened only if somebody asks.</summary>
    public Lazy<Sound> Audio { get; }

    /// <summary>How each file was read, where the user might not expect it.</summary>
    public List<(string Remark, string Path)> Remarks { get; }

    public bool MarksSpeech => _labels is not null || _reference?.Speech is not null;

    private double? AudioSeconds => _recording.AudioPath is null ? null : (double)Audio.Value.Length / Signal.RateHz;

    public IEnumerable<ReferenceFrame> Pitch() =>
        _reference?.TailStepSeconds is not null && AudioSeconds is double seconds
            ? _reference.Covering(seconds)
            : _reference?.Frames ?? [];

    public IEnumerable<SpeechFrame> Speech()
    {
        if (_labels is null)
        {
            return _reference?.Speech ?? [];
        }

        double seconds = AudioSeconds ?? _labels.EndSeconds;
        _labels.CheckAgainst(seconds, _warn);
        return _labels.Frames(seconds);
    }
}
