using NanoPitch.Bench.Accuracy;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Tests.Accuracy;

/// <summary>The accuracy that the project promises, on recordings that nothing was fitted to.</summary>
[Collection(nameof(RenderedCorpus))]
public class AccuracyTests(RenderedCorpus rendered)
{
    private Yardstick Yardstick => rendered.Yardstick;

    [FactNeeding(Needs.Corpus)]
    public void ComplexWithItsOwnVoicing() => AssertAtMost(
        Yardstick.Measure(PitchMethod.Complex, "tel-clean", "tel-0dB"),
        ("GPE", "tel-clean", 10), ("GPE", "tel-0dB", 43));

    [FactNeeding(Needs.Corpus)]
    public void ComplexGivenVoicingIsAsGoodAsItsAuthorsScript() => AssertAtMost(
        Yardstick.MeasureGivenVoicing(new() { Method = PitchMethod.Complex }, "tel-clean", "tel-0dB"),
        ("GPE", "tel-clean", 9.1), ("GPE", "tel-0dB", 32.8));

    [FactNeeding(Needs.Corpus)]
    public void Fused() => AssertAtMost(
        rendered.Fused,
        ("GPE", "mic-clean", 2.4), ("GPE", "tel-clean", 2.8), ("GPE", "tel-0dB", 7.9),
        ("FFE", "mic-clean", 4.3), ("FFE", "tel-clean", 5.2), ("FFE", "tel-0dB", 18.9), ("FFE", "all", 12.6));

    [FactNeeding(Needs.Corpus)]
    public void FusedLite() => AssertAtMost(
        rendered.FusedLite,
        ("GPE", "mic-clean", 2.5), ("GPE", "tel-clean", 3), ("GPE", "tel-0dB", 8.4),
        ("FFE", "mic-clean", 4.6), ("FFE", "tel-clean", 5.7), ("FFE", "tel-0dB", 20.1), ("FFE", "all", 13.5));

    [FactNeeding(Needs.Corpus)]
    public void FusedWithTheLowDelay() => AssertAtMost(
        Yardstick.Measure(new TrackerChoice { Options = PitchOptions.LowDelay }, Yardstick.Rows),
        ("GPE", "tel-0dB", 8.9), ("FFE", "all", 13.7));

    [FactNeeding(Needs.Corpus)]
    public void FusedAllDay() => AssertAtMost(
        rendered.FusedInScenes,
        ("FA", "nobody-things", 1.9), ("FA", "nobody-crowds", 1), ("FA", "signals", 0.1),
        ("GPE", "turns-tel-0dB", 11), ("FFE", "turns-tel-0dB", 16.5),
        ("GPE", "turns-everyday-5dB", 3.3), ("FFE", "turns-everyday-5dB", 6.3),
        ("FFE", "turns-room", 7.3), ("FFE", "lost-packets", 4.5),
        ("VE", "quiet-reply", 7.3), ("VE", "after-knock", 5.9));

    [FactNeeding(Needs.Corpus)]
    public void FusedLiteAllDay() => AssertAtMost(
        rendered.Scenes.Measure(new TrackerChoice { Method = PitchMethod.FusedLite }),
        ("FA", "nobody-things", 2.9), ("FA", "nobody-crowds", 4), ("FA", "signals", 0.1),
        ("GPE", "turns-tel-0dB", 12.9), ("FFE", "turns-tel-0dB", 18.5),
        ("GPE", "turns-everyday-5dB", 3.8), ("FFE", "turns-everyday-5dB", 6.8),
        ("FFE", "turns-room", 9.8), ("FFE", "lost-packets", 5.5),
        ("VE", "quiet-reply", 8), ("VE", "after-knock", 5.8));

    [FactNeeding(Needs.Corpus)]
    public void FusedForTheNearTalker() => AssertAtMost(
        rendered.Scenes.Measure(new TrackerChoice { NearTalker = true }, "bystander", "after-knock"),
        ("FA", "bystander", 3.8), ("VE", "bystander", 9.1), ("VE", "after-knock", 7.3));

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
    public void APaperMethodOnCleanSpeech(PitchMethod method) =>
        AssertAtMost(Yardstick.Measure(method, "mic-clean"), ("GPE", "mic-clean", 15), ("FFE", "mic-clean", 20));

    private static void AssertAtMost(Scores scores, params (string Measure, string Row, double Limit)[] limits) =>
        Assert.All(limits, limit => Assert.InRange(scores[Measure.Named(limit.Measure), limit.Row], 0, limit.Limit));

    private static void AssertAtMost(
        SceneScores scores, params (string Measure, string Scene, double Limit)[] limits) =>
        Assert.All(limits, limit => Assert.InRange(scores[limit.Scene, limit.Measure], 0, limit.Limit));
}
