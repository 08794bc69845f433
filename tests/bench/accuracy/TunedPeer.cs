using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Bench.Accuracy;

/// <summary>A peer under the one setting and time shift that give it the lowest FFE over all conditions.</summary>
internal sealed record TunedPeer(string Setting, int ShiftMs, Scores Scores)
{
    public static TunedPeer Of(Peer peer, Yardstick yardstick)
    {
        Dictionary<string, Dictionary<string, TrackRow[]>> tracks = yardstick.Clips.AsParallel().AsOrdered()
            .SelectMany(clip => peer.Tracks(clip).Select(run => (clip.Name, run.Setting, Track: run.Track.Value)))
            .AsSequential()
            .GroupBy(run => run.Setting)
            .ToDictionary(runs => runs.Key, runs => runs.ToDictionary(run => run.Name, run => run.Track));

        TunedPeer Try(string setting, int shiftMs) => new(setting, shiftMs, yardstick.Measure(
            clip => Shifted(tracks[setting][clip.Name], shiftMs), Yardstick.Rows));
        TunedPeer BestSetting(int shiftMs) => Best(tracks.Keys.Select(setting => Try(setting, shiftMs)));
        TunedPeer BestShift(string setting) =>
            Best(Enumerable.Range(-15, 31).OrderBy(Math.Abs).Select(step => Try(setting, 2 * step)));

        return BestShift(BestSetting(BestShift(BestSetting(0).Setting).ShiftMs).Setting);
    }

    public TrackRow[] Track(Peer peer, Clip clip) =>
        Shifted(peer.Tracks(clip).First(run => run.Setting == Setting).Track.Value, ShiftMs);

    private static TrackRow[] Shifted(TrackRow[] track, int shiftMs) =>
        Array.ConvertAll(track, row => row with { TimeSeconds = row.TimeSeconds + shiftMs / 1000.0 });

    private static TunedPeer Best(IEnumerable<TunedPeer> choices) =>
        choices.MinBy(choice => choice.Scores[Measure.Ffe, "all"])!;
}
