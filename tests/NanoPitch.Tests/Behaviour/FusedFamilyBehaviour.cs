using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using static NanoPitch.Tests.Behaviour.Sounds;
using static NanoPitch.Tests.Behaviour.TrackAssert;

namespace NanoPitch.Tests.Behaviour;

public sealed class FusedBehaviour() : FusedFamilyBehaviour(PitchMethod.Fused)
{
    /// <summary>Another default needs a class like this one, which then takes over this test.</summary>
    [Fact]
    public void ItIsTheDefault() => Assert.Equal(PitchMethod.Fused, new PitchSettings().Method);
}

public sealed class FusedLiteBehaviour() : FusedFamilyBehaviour(PitchMethod.FusedLite);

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

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void PlainHumIsUnvoicedBeforeAnyoneSpeaks(double mainsHz)
    {
        LabelledAudio speech = LabelledAudio.Join(LabelledAudio.Silence(2), Speech(110));
        Every(Track(WithHum(InARoom(speech), mainsHz, "sine")).Between(0.1, 1.95), row => !row.Voiced, "unvoiced");
    }

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void HumIsUnvoicedWithinHalfASecondBeforeAnyoneSpeaks(double mainsHz) => ForEach(
        from hum in HumHarmonics.Keys
        from levelDbfs in (int[])[-20, -50]
        from start in (double[])[0, 1]
        from driftHz in (double[])[-0.1, 0, 0.1]
        select (Hum: hum, LevelDbfs: levelDbfs, Start: start, Hz: mainsHz + driftHz),
        one =>
        {
            float[] hum = Tones.Harmonic(new(11), 4, _ => one.Hz, HumHarmonics[one.Hum]).Samples;
            TrackRow[] track = Track(Captured([.. Pause(one.Start), .. AtLevel(hum, one.LevelDbfs)]));
            Every(track.Between(one.Start + 0.5, one.Start + 3.9), row => !row.Voiced, "unvoiced");
        });

    [Theory]
    [InlineData(PitchOptions.None)]
    [InlineData(PitchOptions.IdleGate)]
    public void AClearVoiceIsTrackedHoweverLoudTheLastSoundWas(PitchOptions options)
    {
        Dictionary<string, float[]> loudSounds = new()
        {
            ["knock"] = Knock(),
            ["shout"] = Vowel(260, 1, -14),
            ["loud talk"] = AtLevel(Speech(150).Samples, -20),
            ["roar"] = AtLevel(Noises.White(new(14), 3 * Signal.RateHz), -12),
            ["beep"] = AtLevel(Tones.Harmonic(new(15), 1, _ => 1000, [1]).Samples, -6),
        };
        ForEach(
            from name in loudSounds.Keys
            from pause in (double[])[0.3, 5]
            from hz in (double[])[110, 220]
            select (Name: name, Pause: pause, Hz: hz),
            one =>
            {
                float[] before = [.. Pause(1), .. loudSounds[one.Name], .. Pause(one.Pause)];
                LabelledAudio reply = Voices.Speech(new((long)one.Hz), 3, new(one.Hz));
                TrackRow[] track = Track(Captured([.. before, .. AtLevel(reply.Samples, -55)]), options);
                bool[] found =
                [
                    .. reply.PitchHz.Zip(track.Skip(before.Length / Signal.HopSamples))
                        .Where(pair => pair.First > 0).Select(pair => pair.Second.IsVoicedNear(pair.First, 300)),
                ];
                Assert.InRange(found.Count(one => one), 0.85 * found.Length, found.Length);
            });
    }

    /// <summary>A hiss this faint is what the gate sleeps through.</summary>
    [Fact]
    public void WakingFromTheIdleGateAddsNothingToTheConfidence() => ForEach(TalkersHz, hz =>
    {
        float[] sound = Captured([.. Pause(2), .. AtLevel(Noises.White(new((long)hz), Signal.RateHz), -30)]);
        TrackRow[] track = Track(sound, PitchOptions.IdleGate);
        Every(track.Between(1.5, 1.9), row => row.Confidence == 0, "skipped");
        Every(track.Between(2, 2.9), row => row is { Voiced: false, Confidence: < 0.33 }, "unlikely to be a voice");
    });

    [Theory]
    [InlineData(100, 250)]
    [InlineData(250, 100)]
    public void ANewTalkerIsFollowedWithin100Milliseconds(double firstHz, double secondHz) =>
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
