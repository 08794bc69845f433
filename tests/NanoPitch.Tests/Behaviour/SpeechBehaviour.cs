using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using Xunit.Abstractions;
using static NanoPitch.Tests.Behaviour.Sounds;
using static NanoPitch.Tests.Behaviour.TrackAssert;

namespace NanoPitch.Tests.Behaviour;

/// <summary>What the speech network's switch takes for speech, with default settings.</summary>
public sealed class SpeechBehaviour(ITestOutputHelper output) : SweptBehaviour(new() { Speech = true }, output)
{
    [Fact]
    public void TalkIsSpeech() => AssertRows(60, 2, random =>
    {
        LabelledAudio talk = LabelledAudio.Join(LabelledAudio.Silence(1), random.Phrases(3));
        return Passing(talk, random.Uniform(15, 50), random);
    });

    [Fact]
    public void AHeldVowelIsSpeech() => AssertRows(60, 5, random =>
    {
        Talker talker = random.Chance(0.3) ? random.HoarsePerson() : random.Person();
        LabelledAudio vowel =
            LabelledAudio.Join(LabelledAudio.Silence(random.Pick([0, 1])), random.HeldVowel(4, talker));
        return Passing(vowel, random.Uniform(10, 50), random);
    });

    [Fact]
    public void TheFirstWordAfterAMinuteOfDinIsSpeech() => AssertRows(40, 10, random =>
    {
        (float[] sound, LabelledAudio talk) = random.TalkAfterADin();
        return FirstWord(sound, talk);
    });

    [Fact]
    public void TheFirstWordAfterMinutesOfNobodyIsSpeech() => AssertRows(20, 10, random =>
    {
        const int WaitHops = 30_000;
        LabelledAudio talk = random.Phrases(2);
        float[] noise = random.Chance(0.5) ? random.Crowd(10 * Signal.RateHz) : random.Noise(10 * Signal.RateHz);
        float[] sound = Signal.Add(
            [.. new float[WaitHops * Signal.HopSamples], .. AtLevel(talk.Samples, random.Uniform(-33, -20))],
            Signal.Loop(AtLevel(noise, -45), 0, WaitHops * Signal.HopSamples + talk.Samples.Length));
        return FirstWord(sound, talk);
    });

    [Fact]
    public void ItLetsGoWithin300MillisecondsOfAPause() => AssertExamples(100, 5, random =>
    {
        Talker talker = random.Person();
        LabelledAudio talk = LabelledAudio.Join(
            Voices.Speech(random, 2, talker), Voices.HeldVowel(random, 0.2, talker), LabelledAudio.Silence(1));
        TrackRow[] track = Track(random.InNoise(talk, random.Uniform(15, 50)));
        return track.Between(2.1, 2.2).All(row => row.Speech) && !track.Between(2.5, 3.2).Any(row => row.Speech);
    });

    [Fact]
    public void AToneOrBuzzIsNotSpeech() => AssertRows(200, 2, random => Silent(
        random.Heard(random.Tone(1.5, random.LogUniform(50, 500), Tones.RandomTimbre(random)), pauseSeconds: 0.5)));

    [Fact]
    public void ABeepIsNotSpeech() => AssertExamples(200, 2, random =>
        Silent(random.Heard(random.Beep(random.Integer(5, 100) / 100.0), pauseSeconds: 0.5)).All(isSilent => isSilent));

    [Fact]
    public void AStruckStringIsNotSpeech() =>
        AssertRows(100, 5, random => Silent(random.Heard(random.StruckString(2), pauseSeconds: 0.5)));

    /// <summary>A phone's buzz, hum, or a radio's pilot tone, which a word must not turn into a voice.</summary>
    [Fact]
    public void ADroneIsNotSpeechAfterAWord() => AssertRows(100, 2, random =>
    {
        LabelledAudio word = LabelledAudio.Join(
            LabelledAudio.Silence(0.5), random.HeldVowel(0.5, random.Person()), LabelledAudio.Silence(3));
        float[] drone = random.Tone(4, random.LogUniform(60, 260), random.Chance(0.3) ? [1] : random.Timbre());
        return Track(random.Heard(Signal.Mix(word.Samples, drone, random.Uniform(10, 30))))
            .Between(1.5, 3.95).Select(row => !row.Speech);
    });

    /// <summary>A word sets it off, and it swells until the amplifier clips.</summary>
    [Fact]
    public void HowlIsNotSpeech() => AssertRows(100, 2, random =>
    {
        LabelledAudio word = LabelledAudio.Join(
            LabelledAudio.Silence(0.25), random.HeldVowel(0.5, random.Person()), LabelledAudio.Silence(2.25));
        double swellDbPerSecond = random.Uniform(20, 60);
        float[] howl = Noises.Envelop(
            Signal.WithRms(random.Tone(3, random.LogUniform(200, 2500), [1]), 1),
            time => Signal.Gain(Math.Min(swellDbPerSecond * (time - 0.25) - 50, -14)));
        return Track(Captured(Channel.Clip(Signal.Add(word.Samples, howl), random.Uniform(0.5, 1)), -70))
            .Between(1.25, 2.95).Select(row => !row.Speech);
    });

    [TheoryNeeding(Needs.Shared)]
    [InlineData("buzz-217", 1.5)]
    [InlineData("hum-120", 1.5)]
    [InlineData("ctcss-162", 1.5)]
    [InlineData("howl-420", 1.5)]
    [InlineData("struck-string", 0)]
    public void TheSharedDronesAreNotSpeech(string name, double fromSeconds) =>
        Every(TrackOfCase(name).Between(fromSeconds, 5), row => !row.Speech, "other than speech");

    [TheoryNeeding(Needs.Shared)]
    [InlineData("held-from-start")]
    [InlineData("held-in-noise")]
    public void TheSharedVowelsAreSpeech(string name)
    {
        PitchReference reference = ReferenceFile.Read(PathOfCase(name) + ".ref.csv");
        TrackRow[] vowel = [.. TrackOfCase(name).Where((_, hop) => reference.PitchHz.ElementAtOrDefault(hop) > 0)];
        Assert.InRange(vowel.Count(row => row.Speech), 0.9 * vowel.Length, vowel.Length);
    }

    private static string PathOfCase(string name) => Path.Combine(Repository.Shared, "cases", "voices", name);

    private TrackRow[] TrackOfCase(string name) => Track(AudioFile.ReadAll(PathOfCase(name) + ".wav"));

    /// <summary>Whether each of the first voiced frames passes, of talk that is a sound's end.</summary>
    private IEnumerable<bool> FirstWord(float[] sound, LabelledAudio talk) =>
        Track(sound).Skip((sound.Length - talk.Samples.Length) / Signal.HopSamples).Zip(talk.PitchHz)
            .Where(pair => pair.Second > 0).Select(pair => pair.First.Speech).Take(25);

    private IEnumerable<bool> Silent(float[] sound) => Track(sound).Select(row => !row.Speech);

    private IEnumerable<bool> Passing(LabelledAudio voice, double snrDb, SeededRandom random) =>
        Track(random.InNoise(voice, snrDb)).Where(row => voice.TrueHz(row) > 0).Select(row => row.Speech);
}
