using NanoPitch.Simulator.Evaluation;
using static NanoPitch.Simulator.Evaluation.TextTable;

namespace NanoPitch.Bench.Accuracy;

/// <summary>The tables of what a device hears all day, with a column for each tracker.</summary>
internal sealed class SceneTables(Measurements measured)
{
    private static readonly string[] Methods = ["fused", "fused-lite", "complex"];

    /// <summary>For the README.</summary>
    public TextTable Headline()
    {
        var trackers = Trackers(Methods[..2]);
        string[] Reading(string title, Measure measure, string row) =>
            Line(title, trackers.Select(tracker => tracker.Reading[measure, row]));
        string[] Scene(string title, string scene, string measure) =>
            Line(title, trackers.Select(tracker => tracker.Scenes[scene, measure]));
        return new(1, ["", .. trackers.Select(tracker => tracker.Name)],
        [
            Reading("Reading, clean line: FFE", Measure.Ffe, "tel-clean"),
            Reading("Reading, line at 0 dB: GPE", Measure.Gpe, "tel-0dB"),
            Reading("Reading, line at 0 dB: FFE", Measure.Ffe, "tel-0dB"),
            Scene("Conversation, line at 0 dB: GPE", "turns-tel-0dB", "GPE"),
            Scene("Conversation, line at 0 dB: FFE", "turns-tel-0dB", "FFE"),
            Scene("Conversation, everyday sounds at 5 dB: FFE", "turns-everyday-5dB", "FFE"),
            Scene("Nobody there, everyday sounds: called voiced", "nobody-things", "FA"),
            Scene("Nobody there, crowds: called voiced", "nobody-crowds", "FA"),
        ]);
    }

    public TextTable AllScenes()
    {
        var trackers = Trackers(Methods);
        return new(
            1,
            ["Scene and measure", .. trackers.Select(tracker => tracker.Name)],
            from scene in trackers[0].Scenes.Scenes
            from measure in scene.Value.Keys
            select Line(
                $"`{scene.Key}` {measure}",
                trackers.Select(tracker => tracker.Scenes[scene.Key, measure])));
    }

    public TextTable NearTalker() => new(
        1,
        ["`--near-talker`", "`bystander` FA", "`bystander` VE", "`after-knock` VE", "`turns-room` FFE"],
        from method in Methods
        let scores = measured.InScenes(method, nearTalker: true)
        select (string[])
        [
            $"`{method}`", Figure(scores["bystander", "FA"]), Figure(scores["bystander", "VE"]),
            Figure(scores["after-knock", "VE"]), Figure(scores["turns-room", "FFE"]),
        ]);

    /// <summary>A title and its figures, the lowest of them in bold.</summary>
    public static string[] Line(string title, IEnumerable<double> figures, string format = "F1")
    {
        string lowest = Figure(figures.Min(), format);
        IEnumerable<string> cells = figures.Select(one => Figure(one, format));
        return [title, .. cells.Select(one => one == lowest ? $"**{one}**" : one)];
    }

    private (string Name, Scores Reading, SceneScores Scenes)[] Trackers(string[] methods) =>
    [
        .. methods.Select(name => ($"`{name}`", measured.Of(name), measured.InScenes(name, nearTalker: false))),
        .. measured.TunedPeers.Select(one => (one.Peer.Name, one.Tuned.Scores, measured.InScenes(one.Peer, one.Tuned))),
    ];
}
