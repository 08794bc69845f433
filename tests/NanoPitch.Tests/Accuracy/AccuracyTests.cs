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
        rendered.Fused,
        ("GPE", "mic-clean", 3.0), ("GPE", "tel-clean", 3.7), ("GPE", "tel-0dB", 11),
        ("FFE", "mic-clean", 4.8), ("FFE", "tel-clean", 6.5), ("FFE", "tel-0dB", 22), ("FFE", "all", 15));

    [FactNeeding(Needs.Shared, Needs.Corpus)]
    public void FusedLite() =>
        AssertAtMost(rendered.FusedLite, ("GPE", "tel-0dB", 17), ("FFE", "all", 19));

    /// <summary>The peers' figures are those of accuracy.md beside the yardstick.</summary>
    [TheoryNeeding(Needs.Shared, Needs.Corpus)]
    [InlineData("Praat", 6.3, 11.9, 36.0, 25.5)]
    [InlineData("RAPT", 4.8, 7.8, 36.9, 25.1)]
    [InlineData("aubio", 7.1, 20.4, 40.3, 30.5)]
    [InlineData("Opus SILK", 8.8, 11.5, 39.7, 27.8)]
    [InlineData("SwiftF0", 10.3, 27.6, 41.9, 31.5)]
    public void FusedHasALowerFfeThanEveryPeer(string peer, params double[] theirs) => Assert.All(
        ((string[])["mic-clean", "tel-clean", "tel-0dB", "all"]).Zip(theirs, (row, ffe) => (Row: row, Ffe: ffe)),
        other => Assert.True(
            rendered.Fused[Measure.Ffe, other.Row] < other.Ffe,
            $"{rendered.Fused[Measure.Ffe, other.Row]:F2} against {peer}'s {other.Ffe}"));

    [FactNeeding(Needs.Shared, Needs.Corpus)]
    public void TheFusedConfidencesAreCalibrated() => Assert.All([rendered.Fused, rendered.FusedLite], scores =>
    {
        RowScore all = scores.Rows["all"];
        Assert.Equal(10, all.Bins.Length);
        Assert.All(all.Bins, bin => Assert.Equal(bin.MeanConfidence, bin.ShareVoiced, 0.15));
        Assert.InRange(all.CalibrationError, 0, 5);
    });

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
