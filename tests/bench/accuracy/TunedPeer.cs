using System.Text.Json;
using System.Text.Json.Serialization;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Bench.Accuracy;

/// <summary>
/// A peer's tracks under the one setting and time shift that give it the lowest FFE over all conditions.
/// </summary>
internal sealed record TunedPeer(string Setting, int ShiftMs, Dictionary<string, TrackRow[]> TracksByClip)
{
    private static readonly JsonSerializerOptions Json =
        new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    /// <summary>Tunes a peer, unless the cache has it already for the same clips.</summary>
    public static TunedPeer Of(Peer peer, Yardstick yardstick, string cacheFolder)
    {
        string path = Path.Combine(cacheFolder, $"{peer.Name}-{yardstick.Fingerprint}.json");
        if (!File.Exists(path))
        {
            File.WriteAllBytes(path + ".part", JsonSerializer.SerializeToUtf8Bytes(Tune(peer, yardstick), Json));
            File.Move(path + ".part", path);
        }

        return JsonSerializer.Deserialize<TunedPeer>(File.ReadAllBytes(path), Json)!;
    }

    public Scores ScoreOn(Yardstick yardstick) => yardstick.Measure(
        clip => Array.ConvertAll(
            TracksByClip[clip.Name], row => row with { TimeSeconds = row.TimeSeconds + ShiftMs / 1000.0 }),
        "all");

    private static TunedPeer Tune(Peer peer, Yardstick yardstick)
    {
        TunedPeer[] settings =
        [
            .. yardstick.Clips.AsParallel().AsOrdered()
                .SelectMany(clip => peer.Tracks(clip).Select(run => (clip.Name, run.Setting, run.Track)))
                .AsSequential()
                .GroupBy(run => run.Setting)
                .Select(runs => new TunedPeer(runs.Key, 0, runs.ToDictionary(run => run.Name, run => run.Track))),
        ];
        TunedPeer Best(IEnumerable<TunedPeer> choices) =>
            choices.MinBy(choice => choice.ScoreOn(yardstick)[Measure.Ffe, "all"])!;
        TunedPeer BestShift(TunedPeer choice) =>
            Best(Enumerable.Range(-15, 31).Select(step => 2 * step).OrderBy(Math.Abs)
                .Select(ms => choice with { ShiftMs = ms }));

        int shiftMs = BestShift(Best(settings)).ShiftMs;
        return BestShift(Best(settings.Select(setting => setting with { ShiftMs = shiftMs })));
    }
}
