using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using static NanoPitch.Tests.Behaviour.TrackAssert;

namespace NanoPitch.Tests.Behaviour;

public sealed class FusedBehaviour() : FusedFamilyBehaviour(PitchMethod.Fused)
{
    /// <summary>Another default needs a class like this one, which then takes over this test.</summary>
    [Fact]
    public void ItIsTheDefault() => Assert.Equal(PitchMethod.Fused, new PitchSettings().Method);

    [Fact]
    public void ALowerTalkerIsFollowedWithin100Milliseconds() => AssertFollowedWithin100Milliseconds(250, 100);
}

public sealed class FusedLiteBehaviour() : FusedFamilyBehaviour(PitchMethod.FusedLite)
{
    [Fact(Skip = "A known miss: one case in eight takes 110 ms. See docs/fused.md.")]
    public void ALowerTalkerIsFollowedWithin100Milliseconds() => AssertFollowedWithin100Milliseconds(250, 100);
}

/// <summary>What the fused estimators must do besides.</summary>
public abstract class FusedFamilyBehaviour(PitchMethod method) : DefaultBehaviour(method)
{
    private static readonly Dictionary<string, double[]> HumHarmonics = new()
    {
        ["sine"] = [1],
        ["transformer"] = [1, 0, 0.5, 0, 0.3, 0, 0.15],
        ["rectifier"] = [0.3, 1, 0.1, 0.4, 0.05, 0.2],
        ["buzz"] = Tones.Sawtooth()[..20],
    };

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void HumLeavesThePausesUnvoiced(double mainsHz)
    {
        LabelledAudio pause = LabelledAudio.Silence(2);
        ForEach(from hum in HumHarmonics.Keys from hz in (double[])[110.0, 220] select (Hum: hum, Hz: hz), one =>
        {
            LabelledAudio phrase = Voices.Speech(new((long)one.Hz), 3, new(one.Hz));
            LabelledAudio speech = LabelledAudio.Join(phrase, pause, phrase, pause);
            TrackRow[] track = Track(WithHum(InARoom(speech), mainsHz, one.Hum));
            Every([.. track.Between(3.1, 4.95), .. track.Between(8.1, 10)], row => !row.Voiced, "unvoiced");

            TrackRow[] spoken = [.. track.Where(row => speech.TrueHz(row) > 0)];
            Assert.InRange(
                spoken.Count(row => row.IsVoicedNear(speech.TrueHz(row), 100)), 0.8 * spoken.Length, spoken.Length);
        });
    }

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void HumStaysUnvoicedThroughAPauseOfAMinute(double mainsHz)
    {
        float[] sound = InARoom(LabelledAudio.Join(Speech(110), LabelledAudio.Silence(60)));
        ForEach(HumHarmonics.Keys, hum =>
            Every(Track(WithHum(sound, mainsHz, hum)).Between(10.1, 69.9), row => !row.Voiced, "unvoiced"));
    }

    [TheoryNeeding(Needs.Corpus)]
    [InlineData(50, "keele-f1")]
    [InlineData(60, "keele-m2")]
    public void HumAddsFewFalseAlarmsToARecording(double mainsHz, string name)
    {
        string path = Path.Combine(Repository.Corpus, "dev", name);
        float[] speech = AudioFile.ReadAll(path + ".wav");
        PitchReference reference = ReferenceFile.Read(path + ".ref.csv");
        double without = Score.Of(reference, Track(speech)).FalseAlarms;
        ForEach(HumHarmonics.Keys, hum =>
            Assert.InRange(Score.Of(reference, Track(WithHum(speech, mainsHz, hum))).FalseAlarms, 0, without + 3));
    }

    /// <summary>Until someone speaks, a hum rich in harmonics is like any low tone, but a sine is not.</summary>
    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void PlainHumIsUnvoicedBeforeAnyoneSpeaks(double mainsHz)
    {
        LabelledAudio speech = LabelledAudio.Join(LabelledAudio.Silence(2), Speech(110));
        Every(Track(WithHum(InARoom(speech), mainsHz, "sine")).Between(0.1, 1.95), row => !row.Voiced, "unvoiced");
    }

    [Fact]
    public void AHigherTalkerIsFollowedWithin100Milliseconds() => AssertFollowedWithin100Milliseconds(100, 250);

    private protected void AssertFollowedWithin100Milliseconds(double firstHz, double secondHz) =>
        ForEach(from seed in Enumerable.Range(1, 4)
                from telephone in (bool[])[false, true]
                select (Seed: seed, Telephone: telephone), one =>
            {
                SeededRandom random = new(one.Seed);
                LabelledAudio talk = LabelledAudio.Join(
                    Voices.Speech(random, 4.5, new(firstHz)),
                    Voices.HeldVowel(random, 0.5, new(firstHz)),
                    Voices.HeldVowel(random, 1, new(secondHz)));
                TrackRow[] track = Track(one.Telephone ? Channel.TelephoneBand(InARoom(talk)) : InARoom(talk));
                Every(track.Between(4.7, 4.9), row => row.IsVoicedNear(firstHz, 100), "at the first talker's pitch");
                Every(track.Between(5.1, 5.9), row => row.IsVoicedNear(secondHz, 100), "at the second talker's pitch");
            });

    private static float[] WithHum(float[] speech, double mainsHz, string hum)
    {
        double seconds = Math.Ceiling((double)speech.Length / Signal.RateHz);
        return Signal.Mix(speech, Tones.Harmonic(new(11), seconds, _ => mainsHz, HumHarmonics[hum]).Samples, 25);
    }
}
