using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Track;

/// <summary>What <c>track</c> does with each of its inputs.</summary>
internal sealed record TrackRequest(AudioOptions Audio, TrackerChoice Tracker, TrackFormat Format, bool KeepUnvoiced)
{
    public delegate void BlockObserver(ReadOnlySpan<float> samples);

    /// <summary>
    /// Streams one input's track to <paramref name="output"/>. Live audio's rows are sent as they come, and an
    /// interruption is its normal end; for a file, an interruption throws.
    /// </summary>
    public TrackSummary Run(AudioFile audio, Stream output, BlockObserver observe, CancellationToken interrupted)
    {
        using TrackWriter writer = Format.CreateWriter(output, KeepUnvoiced);
        var summary = new TrackSummary();
        var tracker = new AudioTracker(Tracker, row =>
        {
            writer.Write(row);
            summary.Add(row);
        });
        while (!interrupted.IsCancellationRequested && audio.Read() is { IsEmpty: false } samples)
        {
            tracker.Write(samples);
            if (audio.IsLive)
            {
                writer.Flush();
            }

            observe(samples);
        }

        if (!audio.IsLive)
        {
            interrupted.ThrowIfCancellationRequested();
        }

        tracker.Finish();
        writer.Finish();
        return summary;
    }
}
