using System.Text.Json.Nodes;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Tests.Accuracy;

/// <summary>Our conditions, scenes and measures against two independent scripts, where those are at hand.</summary>
[Collection(nameof(RenderedCorpus))]
public sealed class ScriptAgreementTests(RenderedCorpus ours) : IDisposable
{
    private const string Python = "/usr/bin/python3";

    // Runs a script, which has no option for it, with another seed: SEED SCRIPT ARGUMENTS.
    private const string Reseeded = """
        import numpy, os, runpy, sys
        seed, sys.argv = int(sys.argv[1]), sys.argv[2:]
        sys.path.insert(0, os.path.dirname(sys.argv[0]))
        generator = numpy.random.default_rng
        numpy.random.default_rng = lambda _: generator(seed)
        runpy.run_path(sys.argv[0], run_name="__main__")
        """;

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

    /// <summary>
    /// The two draw other orders of turns, pauses and lost packets. The script's own draws differ by up to a point of
    /// GPE at 0 dB, so the mean of three stands for it.
    /// </summary>
    [FactNeeding(Needs.Shared, Needs.Corpus)]
    public void TheScenesGiveTheScriptsFigures()
    {
        JsonNode[] draws = Array.ConvertAll<int?, JsonNode>(
            [null, 2, 3], seed => RenderTrackAndScore("scenes.py", Audio, seed));
        JsonObject theirs = draws[0].AsObject();

        Assert.Equal(theirs.Select(scene => scene.Key), ours.FusedInScenes.Scenes.Keys);
        Assert.All(theirs, scene => Assert.All(scene.Value!.AsObject(), figure =>
        {
            double mean = draws.Average(draw => (double)draw[scene.Key]![figure.Key]!);
            string measure = figure.Key == "missed" ? "VE" : figure.Key.ToUpperInvariant();
            Assert.Equal(mean, ours.FusedInScenes[scene.Key, measure], Math.Max(0.7, 0.05 * mean));
        }));
    }

    private static Noise NoiseNamed(string name) => Noise.Read(Path.Combine(Repository.Corpus, "noise", name + ".wav"));

    private JsonNode RenderTrackAndScore(string name, string references, int? seed = null)
    {
        string script = Path.Combine(Repository.Shared, name);
        string[] render = ["render", Repository.Corpus, Audio];
        (seed is null
            ? ExternalProgram.Run(script, render)
            : ExternalProgram.Run(Python, ["-B", "-c", Reseeded, $"{seed}", script, .. render])).Succeeded();
        Tool.Run("track", Audio, "--keep-unvoiced", "--out-dir", Tracks).Succeeded();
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
