using System.Text.Json;
using System.Text.Json.Serialization;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Training.Labels;

namespace NanoPitch.Bench.Accuracy;

/// <summary>One method's entry in what tests/bench/mcu --json prints.</summary>
internal sealed record Cost(
    [property: JsonPropertyName("m4_mean")] int MeanInstructions,
    [property: JsonPropertyName("m4_worst")] int WorstInstructions,
    [property: JsonPropertyName("ram")] int RamBytes,
    [property: JsonPropertyName("flash")] int FlashBytes);

/// <summary>Measures what the tables ask for, or takes it from the cache.</summary>
/// <param name="changed">The methods whose cached figures are outdated.</param>
internal sealed class Measurements(Yardstick yardstick, Lazy<Scenes> scenes, Cache cache, string[] changed)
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

    public SceneScores InScenes(Peer peer, TunedPeer tuned) =>
        Step($"{peer.Name}, scenes", outdated: false, () => scenes.Value.Measure(clip => tuned.Track(peer, clip)));

    public Scores GivenVoicing(string method, PitchOptions options, string row) =>
        Step($"{method}, {options}, given voicing, {row}", changed.Contains(method), () =>
            yardstick.MeasureGivenVoicing(new() { Method = MethodNames.Parse(method), Options = options }, row));

    public Scores WithCalibratedVoicing(string method, string row) =>
        Step($"{method}, calibrated voicing, {row}", changed.Contains(method), () => yardstick.Measure(
            new TrackerChoice { Method = MethodNames.Parse(method), Voicing = VoicingMode.Calibrated }, row));

    // Exit code 1 is a missed budget, which is still a figure to report.
    public Cost CostOf(string method) => Step($"{method}, cost", changed.Contains(method), () =>
        JsonSerializer.Deserialize<Dictionary<string, Cost>>(Shell.Output(
            Path.GetFullPath("tests/bench/mcu"), ["--json", "--methods", method], worstExitCode: 1))![method]);

    public double SecondsPerHour(string method) => Step($"{method}, time", changed.Contains(method), () =>
        DesktopCost.SecondsPerHour(
            yardstick, clip => AudioTracker.Track(clip.Samples, new() { Method = MethodNames.Parse(method) })));

    public double SecondsPerHour(Peer peer) =>
        Step($"{peer.Name}, time", outdated: false, () => DesktopCost.SecondsPerHour(yardstick, peer.RunOnce));

    private T Step<T>(string name, bool outdated, Func<T> measure) => cache.Get(name, outdated, () =>
    {
        Console.Error.WriteLine(name);
        return measure();
    });
}
