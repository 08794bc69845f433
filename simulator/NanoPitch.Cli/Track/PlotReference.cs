using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Plots;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Track;

/// <summary>The truth that <c>track --reference</c> draws: of pitch, of speech, or of both.</summary>
internal sealed class PlotReference
{
    private readonly StreamedReference? _table;
    private readonly SpeechLabels? _labels;
    private readonly bool _withSpeech;

    public PlotReference(string path, bool withSpeech, Action<string> warn)
    {
        _withSpeech = withSpeech;
        _labels = withSpeech && LabelRows.AreIn(path) ? new(path) : null;
        _table = _labels is null ? ReferenceFile.Open(path) : null;
        Array.ForEach(_labels?.Remarks ?? _table!.Remarks, remark => warn($"{path}: {remark}"));
    }

    public IEnumerable<PlotTrack> Within(Excerpt heard)
    {
        if (_table is not null)
        {
            yield return new PlotTrack("reference", heard.StartSeconds, isReference: true)
                .With(_table.Frames.Select(frame => frame.Row).Where(heard.Holds));
        }

        if (!_withSpeech || (_labels?.Frames(heard.EndSeconds) ?? _table?.Speech) is not { } speech)
        {
            yield break;
        }

        PlotTrack track =
            new("reference", heard.StartSeconds, isReference: true) { ShowsPitch = false, ShowsSpeech = true };
        yield return track.With(
            from frame in speech
            let row = new TrackRow(frame.TimeSeconds, 0, 0, false) { Speech = frame.IsSpeech == true }
            where heard.Holds(row)
            select row);
    }
}
