using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using Xunit.Abstractions;
using static NanoPitch.Tests.Behaviour.Sounds;
using static NanoPitch.Tests.Behaviour.TrackAssert;

namespace NanoPitch.Tests.Behaviour;

public sealed class FusedVoiceBehaviour(ITestOutputHelper output) : VoiceBehaviour(PitchMethod.Fused, output);

public sealed class FusedLiteVoiceBehaviour(ITestOutputHelper output) : VoiceBehaviour(PitchMethod.FusedLite, output);

/// <summary>The voices that a network which ignores machines and crowds might ignore too.</summary>
public abstract class VoiceBehaviour(PitchMethod method, ITestOutputHelper output)
    : SweptBehaviour(new() { Method = method }, output)
{
    [Fact]
    public void AVowelThatIsAlreadyUnderWayIsVoiced() => AssertRows(100, 3, random =>
    {
        const int SkippedHops = 30;
        LabelledAudio whole = random.HeldVowel(2.3, random.Person());
        LabelledAudio vowel = new(whole.Samples[(SkippedHops * Signal.HopSamples)..], whole.PitchHz[SkippedHops..]);
        return Track(random.InNoise(vowel, random.Uniform(15, 50))).Finding(vowel);
    });

    [Fact]
    public void AVowelInNoiseIsVoiced() => AssertRows(60, 3, random =>
    {
        LabelledAudio vowel = LabelledAudio.Join(LabelledAudio.Silence(0.5), random.HeldVowel(5, random.Person()));
        return Track(random.InNoise(vowel, random.Uniform(8, 20))).Finding(vowel);
    });

    [Fact]
    public void AHoarseVowelIsVoiced() => AssertRows(60, 5, random =>
    {
        LabelledAudio vowel =
            LabelledAudio.Join(LabelledAudio.Silence(0.5), random.HeldVowel(3, random.HoarsePerson()));
        return Track(InARoom(vowel)).Finding(vowel);
    });

    [TheoryNeeding(Needs.Shared)]
    [InlineData("held-from-start")]
    [InlineData("held-in-noise")]
    [InlineData("hoarse")]
    public void TheSharedCasesAreVoiced(string name)
    {
        string path = Path.Combine(Repository.Shared, "cases", "voices", name);
        Score score = Score.Of(ReferenceFile.Read(path + ".ref.csv"), Track(AudioFile.ReadAll(path + ".wav")));
        Assert.InRange(score.VoicedError, 0, 5);
    }

    [Fact]
    public void TheFirstWordAfterAMinuteOfDinIsTracked() => AssertRows(40, 10, random =>
    {
        (float[] sound, LabelledAudio talk) = random.TalkAfterADin();
        return Track(sound).Skip((sound.Length - talk.Samples.Length) / Signal.HopSamples).Finding(talk).Take(25);
    });

    [Fact]
    public void AClearVoiceIsTrackedHoweverLoudTheLastSoundWas() => AssertRows(100, 10, random =>
    {
        float[] loud = random.Integer(0, 4) switch
        {
            0 => Knock(),
            1 => AtLevel(random.HeldVowel(1, Talker.Random(random, VoiceStyle.Shouting)).Samples, -14),
            2 => AtLevel(random.Phrases(4).Samples, -20),
            3 => AtLevel(random.Noise(3 * Signal.RateHz), -12),
            _ => AtLevel(random.Beep(1), -6),
        };
        float[] before = [.. Pause(1), .. loud, .. Pause(Math.Round(random.LogUniform(0.3, 5), 2))];
        LabelledAudio reply = random.Phrases(2);
        return AudioTracker.Track(
                Captured([.. before, .. AtLevel(reply.Samples, random.Uniform(-55, -45))]),
                Choice with { Options = random.Pick([PitchOptions.None, PitchOptions.IdleGate]) })
            .Skip(before.Length / Signal.HopSamples).Finding(reply);
    });

    /// <summary>The gate sleeps through the faint hiss before the noise.</summary>
    [Fact]
    public void WakingFromTheIdleGateMakesNoVoiceOfNoise() => AssertExamples(50, 2, random =>
    {
        float[] noise = AtLevel(Noises.White(random, Signal.RateHz), random.Uniform(-45, -20));
        TrackRow[] track =
            AudioTracker.Track(Captured([.. Pause(2), .. noise]), Choice with { Options = PitchOptions.IdleGate });
        Every(track.Between(1.5, 1.9), row => row.Confidence == 0, "skipped");
        return track.Between(2, 2.9).All(row => row is { Voiced: false, Confidence: < 0.33 });
    });

    [Fact]
    public void ANewTalkerIsFollowedWithin100Milliseconds() => AssertRows(60, 8, random =>
    {
        Talker man = Talker.Random(random, VoiceStyle.Man), woman = Talker.Random(random, VoiceStyle.Woman);
        (Talker first, Talker second) = random.Chance(0.5) ? (man, woman) : (woman, man);
        float[] sound = InARoom(LabelledAudio.Join(
            Voices.Speech(random, 4.5, first),
            Voices.HeldVowel(random, 0.5, first),
            Voices.HeldVowel(random, 1, second)));
        return Track(random.Chance(0.5) ? Channel.TelephoneBand(sound) : sound)
            .Between(5.1, 5.4).Select(row => row.IsVoicedNear(second.PitchHz, 100));
    });
}
