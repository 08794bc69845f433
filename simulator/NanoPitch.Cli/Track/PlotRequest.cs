using NanoPitch.Simulator.Plots;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Track;

/// <summary>The picture that <c>track --plot</c> draws.</summary>
internal sealed record PlotRequest(string Path, TrackerChoice[] Trackers, PlotTrack? Reference)
{
    public void Draw(float[] samples, string title) => TrackPlot.Save(
        Path,
        samples,
        title,
        [
            .. Trackers.Select(
                tracker => new PlotTrack(MethodNames.Of(tracker.Method), AudioTracker.Track(samples, tracker))),
            .. Reference is null ? [] : new[] { Reference },
        ]);
}
