using System.Text.Json.Nodes;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Tests.Accuracy;

/// <summary>Our conditions and measures against an independent script, where that is at hand.</summary>
[Collection(nameof(RenderedCorpus))]
public sealed class ScriptAgreementTests(RenderedCorpus ours) : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Audio => _folder.PathOf("audio");

    private string Tracks => _folder.PathOf("tracks");

    public void Dispose() => _folder.Dispose();

    [FactNeeding(Needs.Shared, Needs.Corpus)]
    public void TheConditionsAndTheMeasuresAreTheYardsticks()
    {
        JsonNode theirs = RenderTrackAndScore("yardstick.py", Repository.Corpus);

        // Its mu-law is the smooth curve, and ours the real segments.
        AssertSameAudio(new(true, NoiseNamed("babble"), 10), leastAgreementDb: 30);
        AssertSameAudio(new(false, NoiseNamed("car"), 0), leastAgreementDb: 60);
        Assert.All(ours.Fused.Rows, row => Assert.All((string[])["GPE", "FFE"], measure =>
            Assert.Equal((double)theirs[row.Key]![measure.ToLowerInvariant()]!, row.Value.Measures[measure], 0.4)));

        // On the very same tracks, only the scoring can differ.
        string[] noises = ["white", "cockpit", "destroyer", "factory", "babble"];
        JsonArray results = JsonNode.Parse(Tool.Run(
        [
            "eval", Path.Combine(Repository.Corpus, "dev"), "--tracks", Tracks, "--telephone", "--format", "json",
            .. noises.SelectMany(noise =>
                new[] { "--noise", Path.Combine(Repository.Corpus, "noise", noise + ".wav") }),
        ]).Succeeded().Output)!["results"]!.AsArray();
        Assert.Equal(6, results.Count);
        Assert.All(results, result => Assert.All((string[])["gpe", "ffe", "rpa50", "tp", "fa"], key =>
            Assert.Equal((double)theirs[(string)result!["condition"]!]![key]!, (double)result[key]!, 0.1)));
    }

    [FactNeeding(Needs.Shared, Needs.Corpus)]
    public void TheSpeechMeasuresAreTheScriptsWithADecisionAndWithout()
    {
        string script = Path.Combine(Repository.Shared, "talk.py");
        ExternalProgram.Run(script, "render", Repository.Corpus, Audio).Succeeded();

        // One file of each scene is enough to compare scorers. In a folder of its own, eval can tell its scene.
        string corpus = _folder.PathOf("corpus");
        foreach (var files in Directory.GetFiles(Audio).Order().GroupBy(path => Path.GetFileName(path).Split('_')[0]))
        {
            string scene = Directory.CreateDirectory(Path.Combine(corpus, files.Key)).FullName;
            var isKept = files.ToLookup(file => FileIndex.NameOf(file) == FileIndex.NameOf(files.Last()));
            isKept[true].ToList().ForEach(file => File.Copy(file, Path.Combine(scene, Path.GetFileName(file))));
            isKept[false].ToList().ForEach(File.Delete);
        }

        foreach (string[] flags in (string[][])[["--speech"], []])
        {
            Tool.Run(["track", Audio, "--keep-unvoiced", "--out-dir", Tracks, .. flags]).Succeeded();
            JsonNode theirs =
                JsonNode.Parse(ExternalProgram.Run(script, "score", Audio, Tracks, "--json").Succeeded().Output)!;
            JsonArray results = JsonNode.Parse(
                Tool.Run("eval", corpus, "--speech", "--by-folder", "--tracks", Tracks, "--format", "json")
                    .Succeeded().Output)!["results"]!.AsArray();

            Assert.Equal(12, results.Count);
            Assert.All(results, result => Assert.All(theirs[(string)result!["folder"]!]!.AsObject(), figure =>
                AssertSameFigure(figure.Key, (double)figure.Value!, result)));
        }
    }

    /// <summary>The talk switch's limits are promised on this script's scenes.</summary>
    [FactNeeding(Needs.Shared, Needs.Corpus)]
    public void FusedMeetsItsLimitsAsATalkSwitch()
    {
        (string Scene, string Measure, double Limit)[] limits =
        [
            ("nobody-music", "fa", 12), ("nobody-music", "open", 6), ("nobody-animals", "open", 12),
            ("nobody-else", "open", 2), ("nobody-else", "starts", 1), ("tones", "open", 2),
            ("talk-quiet", "cut", 1.5), ("talk-quiet", "open", 0.5),
            ("talk-everyday-5dB", "cut", 4), ("talk-everyday-5dB", "open", 4.5),
            ("talk-tel-0dB", "cut", 13), ("talk-tel-0dB", "open", 13), ("talk-wind-0dB", "cut", 5),
            ("talk-music-5dB", "gpe", 4.8), ("talk-music-5dB", "ffe", 7),
            ("talk-music-5dB", "cut", 7), ("talk-music-5dB", "open", 7),
            ("held-from-start", "missed", 3), ("held-everyday-10dB", "missed", 5), ("held-everyday-10dB", "cut", 6),
        ];
        JsonNode figures = RenderTrackAndScore("talk.py", Audio, "--speech");
        Assert.All(limits, one => Assert.InRange((double)figures[one.Scene]![one.Measure]!, 0, one.Limit));
    }

    /// <summary>The script takes every frame for 10 ms, though two talkers' references have one every 15.</summary>
    private static void AssertSameFigure(string name, double theirs, JsonNode result)
    {
        double figure = (double)result[name == "missed" ? "ve" : name]!;
        Assert.InRange(figure, theirs - 0.01, (name == "late_ms" ? 1.5 * theirs : theirs) + 0.01);
    }

    private static Noise NoiseNamed(string name) => Noise.Read(Path.Combine(Repository.Corpus, "noise", name + ".wav"));

    private JsonNode RenderTrackAndScore(string name, string references, params string[] flags)
    {
        string script = Path.Combine(Repository.Shared, name);
        ExternalProgram.Run(script, "render", Repository.Corpus, Audio).Succeeded();
        Tool.Run(["track", Audio, "--keep-unvoiced", "--out-dir", Tracks, .. flags]).Succeeded();
        return JsonNode.Parse(ExternalProgram.Run(script, "score", references, Tracks, "--json").Succeeded().Output)!;
    }

    private void AssertSameAudio(Condition condition, double leastAgreementDb)
    {
        float[] speech = AudioFile.ReadAll(Path.Combine(Repository.Corpus, "dev", "keele-m3.wav"));
        float[] theirs = AudioFile.ReadAll(Path.Combine(Audio, condition.NameOf("keele-m3") + ".wav"));
        float[] difference = Signal.Add(condition.Apply(speech, "keele-m3"), theirs, -1);
        Assert.InRange(
            10 * Math.Log10(Signal.Power(theirs) / Signal.Power(difference)),
            leastAgreementDb,
            double.PositiveInfinity);
    }
}
