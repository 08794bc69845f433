using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Track;

/// <summary>Sees all the audio that is read, and the rows that are written.</summary>
internal interface ITrackObserver
{
    void TakeAudio(ReadOnlySpan<float> samples);

    void TakeRow(TrackRow row);
}

/// <summary>What <c>track</c> does with each of its inputs.</summary>
internal sealed record TrackRequest(
    AudioOptions Audio, TrackerChoice Tracker, TrackFormat Format, bool KeepUnvoiced, Excerpt Excerpt)
{
    /// <summary>
    /// Streams one input's track to <paramref name="output"/>. Live audio's rows are sent as they come, and an
    /// interruption is its normal end; for a file, an interruption throws.
    /// </summary>
    public TrackSummary Run(
        AudioFile audio, Stream output, Action showProgress, ITrackObserver? observer, CancellationToken interrupted)
    {
        using TrackWriter writer = Format.CreateWriter(output, new(KeepUnvoiced, Tracker.Speech));
        var summary = new TrackSummary(Tracker.Speech);
        bool isPastEnd = false;

        // The audio before the start is tracked too, so that the rows are those of the whole recording.
        var tracker = new AudioTracker(Tracker, row =>
        {
            isPastEnd = Excerpt.EndsBefore(row);
            if (Excerpt.Holds(row))
            {
                writer.Write(row);
                summary.Add(row);
                observer?.TakeRow(row);
            }
        });
        while (!isPastEnd && !interrupted.IsCancellationRequested && audio.Read() is { IsEmpty: false } samples)
        {
            tracker.Write(samples);
            if (audio.IsLive)
            {
                writer.Flush();
            }

            observer?.TakeAudio(samples);
            showProgress();
        }

        if (!audio.IsLive)
        {
            interrupted.ThrowIfCancellationRequested();
        }

        if (audio.SecondsRead < Excerpt.StartSeconds && !interrupted.IsCancellationRequested)
        {
            throw new InvalidDataException($"{audio.Name}: it ends at {audio.SecondsRead:0.##} s, before --start");
        }

        tracker.Finish();
        writer.Finish();
        return summary;
    }
}
