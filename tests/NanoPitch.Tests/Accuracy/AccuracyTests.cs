using System.Text.Json.Nodes;
using NanoPitch.Bench.Accuracy;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Tests.Accuracy;

/// <summary>The accuracy that the project promises, on recordings that nothing was fitted to.</summary>
public class AccuracyTests(RenderedYardstick rendered) : IClassFixture<RenderedYardstick>
{
    private Yardstick Yardstick => rendered.Yardstick;

    [FactNeeding(Needs.Shared, Needs.Corpus)]
    public void ComplexWithItsOwnVoicing() => AssertAtMost(
        Yardstick.Measure(PitchMethod.Complex, "tel-clean", "tel-0dB"),
        ("GPE", "tel-clean", 10), ("GPE", "tel-0dB", 43));

    [FactNeeding(Needs.Shared, Needs.Corpus)]
    public void ComplexGivenVoicingIsAsGoodAsItsAuthorsScript() => AssertAtMost(
        Yardstick.MeasureGivenVoicing(new() { Method = PitchMethod.Complex }, "tel-clean", "tel-0dB"),
        ("GPE", "tel-clean", 9.1), ("GPE", "tel-0dB", 32.8));

    [FactNeeding(Needs.Shared, Needs.Corpus)]
    public void Fused() => AssertAtMost(
        Yardstick.Measure(PitchMethod.Fused, "all"),
        ("GPE", "mic-clean", 3.0), ("GPE", "tel-clean", 3.7), ("GPE", "tel-0dB", 11),
        ("FFE", "mic-clean", 4.8), ("FFE", "tel-clean", 6.5), ("FFE", "tel-0dB", 22), ("FFE", "all", 15));

    [FactNeeding(Needs.Shared, Needs.Corpus)]
    public void FusedLite() =>
        AssertAtMost(Yardstick.Measure(PitchMethod.FusedLite, "all"), ("GPE", "tel-0dB", 17), ("FFE", "all", 19));

    [TheoryNeeding(Needs.Shared, Needs.Corpus)]
    [InlineData(PitchMethod.Cep)]
    [InlineData(PitchMethod.Hps)]
    [InlineData(PitchMethod.Srh)]
    [InlineData(PitchMethod.CepPhase)]
    [InlineData(PitchMethod.HpsPhase)]
    [InlineData(PitchMethod.SrhPhase)]
    [InlineData(PitchMethod.AcfShort)]
    [InlineData(PitchMethod.AcfRefined)]
    [InlineData(PitchMethod.AcfAdaptive)]
    public void APaperMethodOnCleanSpeech(PitchMethod method) =>
        AssertAtMost(Yardstick.Measure(method, "mic-clean"), ("GPE", "mic-clean", 15), ("FFE", "mic-clean", 20));

    [FactNeeding(Needs.Shared, Needs.Corpus)]
    public void EvalAgreesWithTheYardstickOnTheSameTracks()
    {
        using TempFolder tracks = new();
        Assert.NotEmpty(Yardstick.Clips);
        Tool.Run("track", rendered.AudioFolder, "--method", "complex", "--keep-unvoiced", "--out-dir", tracks.Path)
            .Succeeded();
        JsonNode theirs = JsonNode.Parse(
            ExternalProgram.Run(RenderedYardstick.Script, "score", Repository.Corpus, tracks.Path, "--json")
                .Succeeded().Output)!;

        string[] noises =
        [
            .. Directory.GetFiles(Path.Combine(Repository.Corpus, "noise"), "*.wav")
                .Where(path => Path.GetFileName(path) != "car.wav"),
        ];
        JsonArray ours = JsonNode.Parse(Tool.Run(
            ["eval", Path.Combine(Repository.Corpus, "dev"), "--tracks", tracks.Path, "--telephone", "--format", "json",
                .. noises.SelectMany(noise => new[] { "--noise", noise })]).Succeeded().Output)!["results"]!.AsArray();
        Assert.Equal(6, ours.Count);
        foreach (JsonNode? result in ours)
        {
            Assert.All((string[])["gpe", "ffe", "rpa50", "tp", "fa"], key =>
                Assert.Equal((double)theirs[(string)result!["condition"]!]![key]!, (double)result[key]!, 0.1));
        }
    }

    [TheoryNeeding(Needs.Shared, Needs.Corpus)]
    [InlineData(true, "babble", 10, 30)] // Its mu-law is the smooth curve and ours the real segments.
    [InlineData(false, "car", 0, 60)]
    public void EvalDegradesSpeechAsTheYardstickDoes(bool telephone, string noise, double snrDb, double agreementDb)
    {
        Condition condition =
            new(telephone, Noise.Read(Path.Combine(Repository.Corpus, "noise", noise + ".wav")), snrDb);
        float[] speech = AudioFile.ReadAll(Path.Combine(Repository.Corpus, "dev", "keele-m3.wav"));
        float[] theirs = Yardstick.Clips.Single(clip => clip.Name == condition.NameOf("keele-m3")).Samples;
        float[] difference = Signal.Add(condition.Apply(speech, "keele-m3"), theirs, -1);
        Assert.InRange(
            10 * Math.Log10(Signal.Power(theirs) / Signal.Power(difference)), agreementDb, double.PositiveInfinity);
    }

    private static void AssertAtMost(Scores scores, params (string Measure, string Row, double Limit)[] limits) =>
        Assert.All(limits, limit => Assert.InRange(scores[Measure.Named(limit.Measure), limit.Row], 0, limit.Limit));
}
