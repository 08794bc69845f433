using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using static NanoPitch.Tests.Behaviour.Sounds;
using static NanoPitch.Tests.Behaviour.TrackAssert;

namespace NanoPitch.Tests.Behaviour;

public sealed class FusedRangeBehaviour() : RangeBehaviour(PitchMethod.Fused);

public sealed class FusedLiteRangeBehaviour() : RangeBehaviour(PitchMethod.FusedLite);

/// <summary>A sound outside the pitch range is unvoiced, and never a multiple or a fraction of its pitch.</summary>
public abstract class RangeBehaviour(PitchMethod method)
{
    private readonly TrackerChoice _choice = new() { Method = method };

    [Fact]
    public void AVoiceAboveTheRangeIsUnvoiced() => ForEach(
        from hz in (double[])[560, 600, 660, 750, 880, 1000, 1200]
        from vibratoCents in (double[])[0, 40]
        select (Hz: hz, VibratoCents: vibratoCents),
        one =>
        {
            double Contour(double seconds) => one.Hz * double.Exp2(one.VibratoCents / 1200 * Math.Sin(35 * seconds));
            AssertUnvoiced(Tones.Harmonic(new((long)one.Hz), 1, Contour, Tones.Sawtooth()).Samples, _choice);
        });

    [Fact]
    public void WhistlesAndSirensAreUnvoiced() => ForEach(
        from sweep in ((double FromHz, double ToHz)[])[(600, 1400), (1500, 650), (1000, 1000), (1200, 2500)]
        from harmonics in (int[])[1, 4]
        select (sweep.FromHz, sweep.ToHz, Harmonics: harmonics),
        one =>
        {
            double Contour(double seconds) => double.Lerp(one.FromHz, one.ToHz, seconds / 2);
            AssertUnvoiced(Tones.Harmonic(new(1), 2, Contour, Tones.Sawtooth()[..one.Harmonics]).Samples, _choice);
        });

    [Fact]
    public void KeyTonesAreUnvoiced() => ForEach(
        from rowHz in (double[])[697, 770, 852, 941]
        from columnHz in (double[])[1209, 1336, 1477]
        select new[] { rowHz, columnHz }.Select(hz => Tones.Harmonic(new(2), 0.3, _ => hz, [1]).Samples),
        sines => AssertUnvoiced(sines.Aggregate((one, other) => Signal.Add(one, other)), _choice));

    [Theory]
    [InlineData(50, 300, 320)]
    [InlineData(50, 300, 440)]
    [InlineData(50, 160, 220)]
    [InlineData(80, 200, 300)]
    [InlineData(150, 500, 100)]
    [InlineData(150, 500, 130)]
    [InlineData(120, 400, 80)]
    public void AVoiceOutsideANarrowedRangeIsUnvoiced(int minHz, int maxHz, double hz) =>
        AssertUnvoiced(Vowel(hz, 1, -26), _choice with { MinHz = minHz, MaxHz = maxHz });

    [Theory]
    [InlineData(100, 300, 103)]
    [InlineData(100, 300, 292)]
    public void AVoiceJustInsideANarrowedRangeIsTracked(int minHz, int maxHz, double hz) => Every(
        AudioTracker.Track(Captured(Vowel(hz, 1, -26)), _choice with { MinHz = minHz, MaxHz = maxHz })
            .Between(0.1, 0.9),
        row => row.IsVoicedNear(hz, 50),
        "voiced at its pitch");

    [FactNeeding(Needs.Corpus)]
    public void ANarrowedRangeHelpsATalkerWithinIt()
    {
        Condition line = new(true, Noise.Read(Path.Combine(Repository.Corpus, "noise", "babble.wav")), 0);
        List<Score> whole = [], narrowed = [];
        foreach (string path in Directory.GetFiles(Path.Combine(Repository.Corpus, "dev"), "*.wav"))
        {
            float[] sound = line.Apply(AudioFile.ReadAll(path), Path.GetFileNameWithoutExtension(path));
            PitchReference reference = ReferenceFile.Read(Path.ChangeExtension(path, ".ref.csv"));
            double[] hz = [.. reference.PitchHz.Where(one => one > 0).Order()];
            TrackerChoice choice =
                _choice with { MinHz = (int)hz[hz.Length / 100], MaxHz = (int)hz[^(hz.Length / 100)] };
            whole.Add(Score.Of(reference, AudioTracker.Track(sound, _choice)));
            narrowed.Add(Score.Of(reference, AudioTracker.Track(sound, choice)));
        }

        Assert.InRange(Score.Pool(narrowed).GrossPitchError, 0, 0.9 * Score.Pool(whole).GrossPitchError);
        Assert.InRange(Score.Pool(narrowed).FrameError, 0, Score.Pool(whole).FrameError);
    }

    [TheoryNeeding(Needs.Shared)]
    [InlineData("vowel-600.wav", 500)]
    [InlineData("vowel-320.wav", 300)]
    [InlineData("whistle.wav", 500)]
    public void TheSharedCasesAreUnvoiced(string name, int maxHz) => Every(
        AudioTracker.Track(
            AudioFile.ReadAll(Path.Combine(Repository.Shared, "cases", name)), _choice with { MaxHz = maxHz }),
        row => !row.Voiced,
        "unvoiced");

    private static void AssertUnvoiced(float[] sound, TrackerChoice choice) => Every(
        AudioTracker.Track(Captured([.. Pause(0.5), .. AtLevel(sound, -26), .. Pause(0.5)], -70), choice),
        row => !row.Voiced,
        "unvoiced");
}
