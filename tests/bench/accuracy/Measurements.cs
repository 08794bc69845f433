using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Bench.Accuracy;

/// <summary>Measures what the tables ask for, or takes it from the cache.</summary>
/// <param name="changed">The methods whose cached figures are outdated.</param>
internal sealed class Measurements(
    Yardstick yardstick, Lazy<Scenes> scenes, Lazy<Scenes> talk, Cache cache, string[] changed)
{
    public (Peer Peer, TunedPeer Tuned)[] TunedPeers => field ??=
    [
        .. Peers.All.Select(peer => (peer, Step(peer.Name, outdated: false, () => TunedPeer.Of(peer, yardstick)))),
    ];

    /// <summary>With default settings, in every row.</summary>
    public Scores Of(string method) =>
        Step(method, changed.Contains(method), () => yardstick.Measure(MethodNames.Parse(method), Yardstick.Rows));

    public Scores WithLowDelay(string method) => Step($"{method}, low delay", changed.Contains(method), () =>
        yardstick.Measure(
            new TrackerChoice { Method = MethodNames.Parse(method), Options = PitchOptions.LowDelay }, Yardstick.Rows));

    public SceneScores InScenes(string method, bool nearTalker) =>
        Step($"{method}, scenes{(nearTalker ? ", near talker" : "")}", changed.Contains(method), () =>
            scenes.Value.Measure(new TrackerChoice { Method = MethodNames.Parse(method), NearTalker = nearTalker }));

    public SceneScores InTalk(string method) => Step($"{method}, talk", changed.Contains(method), () =>
        talk.Value.Measure(new TrackerChoice { Method = MethodNames.Parse(method), Speech = true }));

    public SceneScores InScenes(Peer peer, TunedPeer tuned) =>
        Step($"{peer.Name}, scenes", outdated: false, () => scenes.Value.Measure(clip => tuned.Track(peer, clip)));

    public Scores GivenVoicing(string method, PitchOptions options, string row) =>
        Step($"{method}, {options}, given voicing, {row}", changed.Contains(method), () =>
            yardstick.MeasureGivenVoicing(new() { Method = MethodNames.Parse(method), Options = options }, row));

    public Scores WithCalibratedVoicing(string method, string row) =>
        Step($"{method}, calibrated voicing, {row}", changed.Contains(method), () => yardstick.Measure(
            new TrackerChoice { Method = MethodNames.Parse(method), Voicing = VoicingMode.Calibrated }, row));

    private T Step<T>(string name, bool outdated, Func<T> measure) => cache.Get(name, outdated, () =>
    {
        Console.Error.WriteLine(name);
        return measure();
    });
}
