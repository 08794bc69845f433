using NanoPitch.Simulator.Evaluation;

namespace NanoPitch.Bench.Accuracy;

/// <summary>The tables of the talk scenes. Only the first method has a speech network.</summary>
internal sealed class TalkTables(Measurements measured)
{
    private static readonly string[] Methods = ["fused", "fused-lite", "complex"];

    /// <summary>For the README.</summary>
    public TextTable Headline()
    {
        string[] methods = Methods[..2];
        return new(1, ["", .. methods.Select(name => $"`{name}`")],
        [
            Line("Talk in quiet: speech cut", "talk-quiet", "cut", methods),
            Line("Talk in quiet: ms until it lets go", "talk-quiet", "let_go_ms", methods),
            Line("Talk, everyday sounds at 5 dB: speech cut", "talk-everyday-5dB", "cut", methods),
            Line("Talk, everyday sounds at 5 dB: silence passed", "talk-everyday-5dB", "open", methods),
            Line("Talk, music at 5 dB: speech cut", "talk-music-5dB", "cut", methods),
            Line("Nobody there, music: passed", "nobody-music", "open", methods),
            Line("Nobody there, everyday sounds: openings a minute", "nobody-else", "starts", methods),
        ]);
    }

    public TextTable Switch() => Table(ofSpeech: true);

    public TextTable Pitch() => Table(ofSpeech: false);

    private TextTable Table(bool ofSpeech) => new(
        1,
        ["Scene and measure", .. Methods.Select(name => $"`{name}`")],
        from scene in measured.InTalk(Methods[0]).Scenes
        from measure in scene.Value.Keys
        where Measure.OfSpeech.Contains(Measure.Named(measure)) == ofSpeech
        select Line($"`{scene.Key}` {measure}", scene.Key, measure, Methods));

    private string[] Line(string title, string scene, string measure, string[] methods) => SceneTables.Line(
        title, methods.Select(method => measured.InTalk(method)[scene, measure]), Measure.Named(measure).Format);
}
