using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Plots;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Track;

/// <summary>The picture that <c>track --plot</c> draws, gathered as the audio goes by.</summary>
internal sealed class PlotRequest : ITrackObserver
{
    private readonly string _path;
    private readonly Excerpt _excerpt;
    private readonly PlotReference? _reference;
    private readonly Spectrogram _spectrogram = new();
    private readonly List<PlotTrack> _tracks = [];
    private readonly AudioTracker? _compared;
    private long _samplesHeard;

    public PlotRequest(string path, TrackRequest request, TrackerChoice? compared, PlotReference? reference)
    {
        (_path, _excerpt, _reference) = (path, request.Excerpt, reference);
        _tracks.Add(TrackOf(request.Tracker));
        if (compared is not null)
        {
            PlotTrack track = TrackOf(compared);
            _tracks.Add(track);
            _compared = new AudioTracker(compared, _excerpt.Only(track.Add));
        }
    }

    public void TakeAudio(ReadOnlySpan<float> samples)
    {
        _compared?.Write(samples);
        _spectrogram.Add(samples[PlaceOf(_excerpt.StartSeconds, samples)..PlaceOf(_excerpt.EndSeconds, samples)]);
        _samplesHeard += samples.Length;
    }

    public void TakeRow(TrackRow row) => _tracks[0].Add(row);

    /// <summary>Draws nothing if no audio came.</summary>
    public void Draw(string title)
    {
        if (_spectrogram.Samples == 0)
        {
            return;
        }

        _compared?.Finish();
        if (_reference is not null)
        {
            Excerpt heard = _excerpt with
            {
                EndSeconds = _excerpt.StartSeconds + ((double)_spectrogram.Samples / AudioFile.RateHz),
            };
            _tracks.AddRange(_reference.Within(heard));
        }

        TrackPlot.Save(_path, _spectrogram, _excerpt.StartSeconds, title, [.. _tracks]);
    }

    private PlotTrack TrackOf(TrackerChoice choice) =>
        new(MethodNames.Of(choice.Method), _excerpt.StartSeconds) { ShowsSpeech = choice.Speech };

    private int PlaceOf(double seconds, ReadOnlySpan<float> block) =>
        (int)Math.Clamp(Math.Round(seconds * AudioFile.RateHz) - _samplesHeard, 0, block.Length);
}
