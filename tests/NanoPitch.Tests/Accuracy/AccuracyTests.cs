using NanoPitch.Bench.Accuracy;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Tracking;
using Xunit.Abstractions;

namespace NanoPitch.Tests.Accuracy;

/// <summary>
/// The accuracy that the project promises, on recordings that nothing was fitted to. Each figure is also held to the
/// <see cref="Baseline"/>, and one with a null limit only to that. A detailed log shows every figure.
/// </summary>
[Collection(nameof(RenderedCorpus))]
public class AccuracyTests(RenderedCorpus rendered, ITestOutputHelper output)
{
    private Yardstick Yardstick => rendered.Yardstick;

    [FactNeeding(Needs.Corpus)]
    public void ComplexWithItsOwnVoicing() => AssertAtMost(
        nameof(ComplexWithItsOwnVoicing),
        Yardstick.Measure(PitchMethod.Complex, "tel-clean", "tel-0dB"),
        ("GPE", "tel-clean", 10), ("GPE", "tel-0dB", 43));

    [FactNeeding(Needs.Corpus)]
    public void ComplexGivenVoicingIsAsGoodAsItsAuthorsScript() => AssertAtMost(
        nameof(ComplexGivenVoicingIsAsGoodAsItsAuthorsScript),
        Yardstick.MeasureGivenVoicing(new() { Method = PitchMethod.Complex }, "tel-clean", "tel-0dB"),
        ("GPE", "tel-clean", 9.1), ("GPE", "tel-0dB", 32.8));

    [FactNeeding(Needs.Corpus)]
    public void Fused() => AssertAtMost(
        nameof(Fused),
        rendered.Fused,
        ("GPE", "mic-clean", 3), ("GPE", "tel-clean", 3.7), ("GPE", "tel-0dB", 8),
        ("FFE", "mic-clean", 4.4), ("FFE", "tel-clean", 5.3), ("FFE", "tel-0dB", 19.5), ("FFE", "all", 15));

    [FactNeeding(Needs.Corpus)]
    public void FusedLite() => AssertAtMost(
        nameof(FusedLite),
        rendered.FusedLite,
        ("GPE", "mic-clean", null), ("GPE", "tel-clean", null), ("GPE", "tel-0dB", 10),
        ("FFE", "mic-clean", 4.8), ("FFE", "tel-clean", 6.2), ("FFE", "tel-0dB", 21), ("FFE", "all", 19));

    [FactNeeding(Needs.Corpus)]
    public void FusedWithTheLowDelay() => AssertAtMost(
        nameof(FusedWithTheLowDelay),
        Yardstick.Measure(new TrackerChoice { Options = PitchOptions.LowDelay }, Yardstick.Rows),
        ("GPE", "tel-0dB", 9.5), ("FFE", "all", 14.5));

    [FactNeeding(Needs.Corpus)]
    public void FusedAllDay() => AssertAtMost(
        nameof(FusedAllDay),
        rendered.FusedInScenes,
        ("FA", "nobody-things", 3), ("FA", "nobody-crowds", 8), ("FA", "signals", 3),
        ("GPE", "turns-tel-0dB", 11.5), ("FFE", "turns-tel-0dB", 18),
        ("GPE", "turns-everyday-5dB", 3.6), ("FFE", "turns-everyday-5dB", 6.3),
        ("FFE", "turns-room", 8.8), ("FFE", "lost-packets", 5),
        ("VE", "quiet-reply", 8), ("VE", "after-knock", 8));

    [FactNeeding(Needs.Corpus)]
    public void FusedLiteAllDay() => AssertAtMost(
        nameof(FusedLiteAllDay),
        rendered.Scenes.Measure(new TrackerChoice { Method = PitchMethod.FusedLite }),
        ("FA", "nobody-things", 5), ("FA", "nobody-crowds", 12), ("FA", "signals", 5),
        ("GPE", "turns-tel-0dB", 17), ("FFE", "turns-tel-0dB", 21),
        ("GPE", "turns-everyday-5dB", 4.6), ("FFE", "turns-everyday-5dB", 7.6),
        ("FFE", "turns-room", 10.5), ("FFE", "lost-packets", 6.5),
        ("VE", "quiet-reply", 10), ("VE", "after-knock", 10));

    /// <summary>
    /// <see cref="ScriptAgreementTests"/> holds every limit on the scenes that it is promised on. This other draw of
    /// turns misses three of them, which are held here only to the baseline.
    /// </summary>
    [FactNeeding(Needs.Corpus)]
    public void FusedAsATalkSwitch() => AssertAtMost(
        nameof(FusedAsATalkSwitch),
        rendered.Talk.Measure(new TrackerChoice { Speech = true }),
        ("FA", "nobody-music", 12), ("open", "nobody-music", 6), ("starts", "nobody-music", null),
        ("open", "nobody-else", 2), ("starts", "nobody-else", 1), ("open", "nobody-animals", 12), ("open", "tones", 2),
        ("cut", "talk-quiet", 1.5), ("open", "talk-quiet", 0.5),
        ("late_ms", "talk-quiet", null), ("let_go_ms", "talk-quiet", 300), ("lingers", "talk-quiet", null),
        ("cut", "talk-everyday-5dB", 4), ("open", "talk-everyday-5dB", null),
        ("let_go_ms", "talk-everyday-5dB", null),
        ("cut", "talk-tel-0dB", 13), ("open", "talk-tel-0dB", null),
        ("GPE", "talk-music-5dB", 4.8), ("FFE", "talk-music-5dB", 7),
        ("cut", "talk-music-5dB", 7), ("open", "talk-music-5dB", 7),
        ("cut", "talk-wind-0dB", null), ("GPE", "talked-over", null),
        ("VE", "held-from-start", 3), ("VE", "held-everyday-10dB", 5), ("cut", "held-everyday-10dB", 6));

    [FactNeeding(Needs.Corpus)]
    public void FusedLiteInMusicAndOnHeldVowels() => AssertAtMost(
        nameof(FusedLiteInMusicAndOnHeldVowels),
        rendered.Talk.Measure(
            new TrackerChoice { Method = PitchMethod.FusedLite },
            "nobody-music", "talk-music-5dB", "held-from-start", "held-everyday-10dB"),
        ("FA", "nobody-music", null), ("GPE", "talk-music-5dB", null), ("FFE", "talk-music-5dB", null),
        ("VE", "held-from-start", null), ("VE", "held-everyday-10dB", null));

    [FactNeeding(Needs.Corpus)]
    public void FusedForTheNearTalker() => AssertAtMost(
        nameof(FusedForTheNearTalker),
        rendered.Scenes.Measure(new TrackerChoice { NearTalker = true }, "bystander", "after-knock"),
        ("FA", "bystander", 4), ("VE", "bystander", 9.1), ("VE", "after-knock", 8));

    [FactNeeding(Needs.Corpus)]
    public void TheFusedConfidencesAreCalibrated() => Assert.All([rendered.Fused, rendered.FusedLite], scores =>
    {
        RowScore all = scores.Rows["all"];
        Assert.Equal(10, all.Bins.Length);
        Assert.All(all.Bins, bin => Assert.Equal(bin.MeanConfidence, bin.ShareVoiced, 0.15));
        Assert.InRange(all.CalibrationError, 0, 5);
    });

    [TheoryNeeding(Needs.Corpus)]
    [InlineData(PitchMethod.Cep)]
    [InlineData(PitchMethod.Hps)]
    [InlineData(PitchMethod.Srh)]
    [InlineData(PitchMethod.CepPhase)]
    [InlineData(PitchMethod.HpsPhase)]
    [InlineData(PitchMethod.SrhPhase)]
    [InlineData(PitchMethod.AcfShort)]
    [InlineData(PitchMethod.AcfRefined)]
    [InlineData(PitchMethod.AcfAdaptive)]
    public void APaperMethodOnCleanSpeech(PitchMethod method) => AssertAtMost(
        $"{method}", Yardstick.Measure(method, "mic-clean"), ("GPE", "mic-clean", 15), ("FFE", "mic-clean", 20));

    private void AssertAtMost(
        string tracker, Scores scores, params (string Measure, string Row, double? Limit)[] limits) =>
        AssertAtMost(tracker, (measure, row) => scores[Measure.Named(measure), row], limits);

    private void AssertAtMost(
        string tracker, SceneScores scores, params (string Measure, string Row, double? Limit)[] limits) =>
        AssertAtMost(tracker, (measure, scene) => scores[scene, measure], limits);

    private void AssertAtMost(
        string tracker, Func<string, string, double> score, (string Measure, string Row, double? Limit)[] limits) =>
        Assert.All(limits, limit =>
        {
            double figure = score(limit.Measure, limit.Row);
            string name = $"{tracker} {limit.Row} {limit.Measure}";
            output.WriteLine($"figure {name,-48} {figure,7:0.00}  limit {limit.Limit,4}"
                + (figure > limit.Limit ? "  OVER" : ""));
            Assert.Multiple(
                () => Assert.InRange(figure, 0, limit.Limit ?? double.MaxValue),
                () => Baseline.AssertHolds(name, figure));
        });
}
