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
        ("GPE", "mic-clean", 0), ("GPE", "tel-clean", 0), ("GPE", "tel-0dB", 0),
        ("FFE", "mic-clean", 0), ("FFE", "tel-clean", 0), ("FFE", "tel-0dB", 0), ("FFE", "all", 0));

    [FactNeeding(Needs.Corpus)]
    public void FusedLite() => AssertAtMost(
        rendered.FusedLite,
        ("GPE", "mic-clean", 0), ("GPE", "tel-clean", 0), ("GPE", "tel-0dB", 0),
        ("FFE", "mic-clean", 0), ("FFE", "tel-clean", 0), ("FFE", "tel-0dB", 0), ("FFE", "all", 0));

    [FactNeeding(Needs.Corpus)]
    public void FusedWithTheLowDelay() => AssertAtMost(
        Yardstick.Measure(new TrackerChoice { Options = PitchOptions.LowDelay }, Yardstick.Rows),
        ("GPE", "tel-0dB", 0), ("FFE", "all", 0));

    [FactNeeding(Needs.Corpus)]
    public void FusedAllDay() => AssertAtMost(
        rendered.FusedInScenes,
        ("FA", "nobody-things", 0), ("FA", "nobody-crowds", 0), ("FA", "signals", 0),
        ("GPE", "turns-tel-0dB", 0), ("FFE", "turns-tel-0dB", 0),
        ("GPE", "turns-everyday-5dB", 0), ("FFE", "turns-everyday-5dB", 0),
        ("FFE", "turns-room", 0), ("FFE", "lost-packets", 0), ("VE", "quiet-reply", 0), ("VE", "after-knock", 0));

    [FactNeeding(Needs.Corpus)]
    public void FusedLiteAllDay() => AssertAtMost(
        rendered.Scenes.Measure(new TrackerChoice { Method = PitchMethod.FusedLite }),
        ("FA", "nobody-things", 0), ("FA", "nobody-crowds", 0), ("FA", "signals", 0),
        ("GPE", "turns-tel-0dB", 0), ("FFE", "turns-tel-0dB", 0),
        ("GPE", "turns-everyday-5dB", 0), ("FFE", "turns-everyday-5dB", 0),
        ("FFE", "turns-room", 0), ("FFE", "lost-packets", 0), ("VE", "quiet-reply", 0), ("VE", "after-knock", 0));

    [FactNeeding(Needs.Corpus)]
    public void FusedForTheNearTalker() => AssertAtMost(
        rendered.Scenes.Measure(new TrackerChoice { NearTalker = true }, "bystander", "after-knock"),
        ("FA", "bystander", 0), ("VE", "bystander", 0), ("VE", "after-knock", 0));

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
