using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using Xunit.Abstractions;
using static NanoPitch.Tests.Behaviour.TrackAssert;

namespace NanoPitch.Tests.Behaviour;

public sealed class FusedRangeBehaviour(ITestOutputHelper output) : RangeBehaviour(PitchMethod.Fused, output);

public sealed class FusedLiteRangeBehaviour(ITestOutputHelper output) : RangeBehaviour(PitchMethod.FusedLite, output);

/// <summary>
/// A sound outside the pitch range is unvoiced, and not a multiple or a fraction of its pitch. One voiced frame makes
/// an example wrong.
/// </summary>
public abstract class RangeBehaviour(PitchMethod method, ITestOutputHelper output)
    : SweptBehaviour(new() { Method = method }, output)
{
    [Fact]
    public void BeepsAreUnvoiced() =>
        AssertExamples(400, 2, random => IsUnvoiced(random, random.Beep(random.Integer(5, 100) / 100.0), Choice));

    [Fact]
    public void AVoiceAboveTheRangeIsUnvoiced() => AssertExamples(200, 2, random =>
    {
        (double hz, double vibratoCents) = (random.LogUniform(560, 1200), random.Uniform(0, 40));
        double Contour(double seconds) => hz * double.Exp2(vibratoCents / 1200 * Math.Sin(35 * seconds));
        return IsUnvoiced(random, Tones.Harmonic(random, 1, Contour, random.Timbre()).Samples, Choice);
    });

    [Fact]
    public void WhistlesAndSirensAreUnvoiced() => AssertExamples(200, 2, random =>
    {
        (double fromHz, double toHz) = (random.LogUniform(600, 2500), random.LogUniform(600, 2500));
        double[] timbre = Tones.Sawtooth()[..random.Pick([1, 4])];
        LabelledAudio glide = Tones.Harmonic(random, 2, seconds => double.Lerp(fromHz, toHz, seconds / 2), timbre);
        return IsUnvoiced(random, glide.Samples, Choice);
    });

    [Fact]
    public void KeyTonesAreUnvoiced() => AssertExamples(200, 2, random =>
    {
        double seconds = random.Integer(5, 50) / 100.0;
        float[] Sine(double[] choicesHz) =>
            random.Tone(seconds, random.Pick(choicesHz) * random.Uniform(0.99, 1.01), [1]);
        float[] row = Sine([697, 770, 852, 941]), column = Sine([1209, 1336, 1477]);
        return IsUnvoiced(random, Signal.Add(row, column, Signal.Gain(random.Uniform(-3, 3))), Choice);
    });

    [Fact]
    public void AVoiceOutsideANarrowedRangeIsUnvoiced() => AssertExamples(200, 2, random =>
    {
        (Talker talker, double ratio) = (Talker.Random(random, VoiceStyle.Woman), random.Uniform(1.07, 1.5));
        TrackerChoice choice = random.Chance(0.5)
            ? Choice with { MaxHz = (int)(talker.PitchHz / ratio) }
            : Choice with { MinHz = (int)(talker.PitchHz * ratio) };
        return IsUnvoiced(random, Voices.HeldVowel(random, 1, talker).Samples, choice);
    });

    [Fact]
    public void AVoiceJustInsideANarrowedRangeIsTracked() => AssertRows(100, 2, random =>
    {
        Talker talker = random.Person();
        TrackerChoice choice = random.Chance(0.5)
            ? Choice with { MaxHz = (int)(talker.PitchHz * 1.04) }
            : Choice with { MinHz = (int)(talker.PitchHz / 1.03) };
        return AudioTracker.Track(random.Heard(Voices.HeldVowel(random, 1, talker).Samples), choice)
            .Between(0.1, 0.9).Select(row => row.IsVoicedNear(talker.PitchHz, 50));
    });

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
                Choice with { MinHz = (int)hz[hz.Length / 100], MaxHz = (int)hz[^(hz.Length / 100)] };
            whole.Add(Score.Of(reference, Track(sound)));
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
            AudioFile.ReadAll(Path.Combine(Repository.Shared, "cases", name)), Choice with { MaxHz = maxHz }),
        row => !row.Voiced,
        "unvoiced");

    private static bool IsUnvoiced(SeededRandom random, float[] sound, TrackerChoice choice) =>
        !AudioTracker.Track(random.Heard(sound, pauseSeconds: 0.5), choice).Any(row => row.Voiced);
}
