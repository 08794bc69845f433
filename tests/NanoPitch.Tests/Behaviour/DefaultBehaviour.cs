using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Tests.Firmware;
using Xunit.Abstractions;
using static NanoPitch.Tests.Behaviour.Sounds;
using static NanoPitch.Tests.Behaviour.TrackAssert;

namespace NanoPitch.Tests.Behaviour;

/// <summary>With no network to settle the octave, it misses a few more.</summary>
public sealed class ComplexBehaviour(ITestOutputHelper output) : DefaultBehaviour(PitchMethod.Complex, output)
{
    private protected override double ClippedVowelPercent => 3;

    private protected override double WeakFundamentalPercent => 2;
}

public sealed class FusedBehaviour(ITestOutputHelper output) : DefaultBehaviour(PitchMethod.Fused, output)
{
    /// <summary>Another default needs a class like this one, which then takes over this test.</summary>
    [Fact]
    public void ItIsTheDefault() => Assert.Equal(PitchMethod.Fused, new PitchSettings().Method);
}

public sealed class FusedLiteBehaviour(ITestOutputHelper output) : DefaultBehaviour(PitchMethod.FusedLite, output);

/// <summary>
/// What every method that can be the default must do, through the firmware's tracker with default settings.
/// </summary>
public abstract class DefaultBehaviour(PitchMethod method, ITestOutputHelper output)
    : SweptBehaviour(new() { Method = method }, output)
{
    // A sound's first and last tenth of a second hold its onset and its end.
    private const double EdgeSeconds = 0.1;

    private protected virtual double ClippedVowelPercent => 2;

    private protected virtual double WeakFundamentalPercent => 1;

    [Fact]
    public void SilenceAndDcAreUnvoicedWithFiniteNumbers() => ForEach([0, 0.5f, -1, 1f / 32768], offset => Every(
        Track(Channel.Offset(Pause(3), offset)),
        row => row is { Voiced: false, FrequencyHz: >= 0 and <= 500, Confidence: >= 0 and <= 1 },
        "unvoiced and finite"));

    [Fact]
    public void QuietHissIsUnvoiced() => AssertExamples(50, 0, random =>
    {
        float[] hiss = AtLevel(Noises.White(random, 2 * Signal.RateHz), random.Uniform(-92, -50));
        float[] sound = [.. Pause(random.Pick([0, 1])), .. hiss];
        return !Track(AsPcm16(Channel.Offset(sound, random.Pick([0, 0.3f])))).Any(row => row.Voiced);
    });

    [Fact]
    public void QuieterSpeechGivesTheSameTrack() => AssertRows(20, 1, random =>
    {
        float[] loud = Loud(InARoom(random.Phrases(3)));
        return Agreement(Track(loud), Track(Signal.Scale(loud, Signal.Gain(random.Uniform(-36, -12)))));
    });

    [Fact]
    public void ADcOffsetGivesTheSameTrack() => AssertRows(20, 1, random =>
    {
        float[] speech = InARoom(random.Phrases(3));
        return Agreement(Track(speech), Track(Channel.Offset(speech, (float)random.Uniform(-0.5, 0.5))));
    });

    [FactNeeding(Needs.Corpus)]
    public void QuieterOrOffsetRecordingsGiveTheSameTrackIn16Bits() => AssertRows(8, 1, random =>
    {
        string[] paths = [.. Directory.GetFiles(Path.Combine(Repository.Corpus, "dev"), "*.wav").Order()];
        float[] loud = Loud(AudioFile.ReadAll(random.Pick(paths)));
        TrackRow[] track = Track(loud);
        return Agreement(track, Track(AsPcm16(Signal.Scale(loud, Signal.Gain(-36)))))
            .Concat(Agreement(track, Track(AsPcm16(Channel.Offset(Signal.Scale(loud, 0.5), 0.45f)))));
    });

    [Fact]
    public void HeavyClippingKeepsThePitchOfSpeech() => AssertRows(30, 5, random =>
    {
        LabelledAudio speech = random.Phrases(3);
        float[] sound = InARoom(speech);
        return Track(sound).Zip(Track(Loud(Channel.Clip(sound, random.LogUniform(0.05, 0.3)))))
            .Where(rows => rows.First.IsVoicedNear(speech.TrueHz(rows.First), GrossCents))
            .Select(rows => rows.Second.IsVoicedNear(speech.TrueHz(rows.Second), GrossCents));
    });

    [Fact]
    public void HeavyClippingKeepsThePitchOfAVowel() => AssertRows(100, ClippedVowelPercent, random =>
    {
        LabelledAudio vowel = random.HeldVowel(1, random.Person());
        return Holding(Loud(Channel.Clip(vowel.Samples, random.LogUniform(0.05, 0.3))), row => vowel.TrueHz(row), 100);
    });

    [Fact]
    public void AWeakFundamentalGivesNoOctaveError() => AssertRows(200, WeakFundamentalPercent, random =>
    {
        // It is missing, or the second harmonic is too, or that one is 12 dB above it.
        (double firstGain, double secondGain) = random.Pick<(double, double)>([(0, 1), (0, 0), (1, 8)]);
        double[] timbre = Tones.Sawtooth();
        (timbre[0], timbre[1]) = (firstGain * timbre[0], secondGain * timbre[1]);
        double hz = random.LogUniform(70, 400);
        return Holding(random.Tone(0.6, hz, timbre), _ => hz, cents: 50);
    });

    [Fact]
    public void SteadyTonesAreWithinFiveCents() => AssertRows(200, 1, random =>
    {
        double hz = random.ToneHz();
        return Holding(random.Tone(0.6, hz, random.Timbre()), _ => hz, cents: 5);
    });

    [Fact]
    public void ASweepingToneIsTracked() => AssertRows(100, 2, random =>
    {
        (double fromHz, double toHz) = (random.LogUniform(70, 480), random.LogUniform(70, 480));
        double HzAt(double seconds) => fromHz * Math.Pow(toHz / fromHz, seconds / 3);
        return Holding(Tones.Harmonic(random, 3, HzAt, random.Timbre()).Samples, row => HzAt(row.TimeSeconds), 50);
    });

    [Fact]
    public void AToneStaysVoicedForTenSeconds() => AssertRows(30, 1, random =>
    {
        double hz = random.ToneHz();
        return Holding(random.Tone(10, hz, random.Timbre()), _ => hz, cents: 50);
    });

    [Fact]
    public void AHeldVowelStaysVoicedForTenSeconds() => AssertRows(30, 1, random =>
    {
        LabelledAudio vowel = random.HeldVowel(10, random.Person());
        return Holding(InARoom(vowel), row => vowel.TrueHz(row), cents: 100);
    });

    [Fact]
    public void APitchStepIsTimedWithin15Milliseconds() => AssertExamples(200, 2, random =>
    {
        (double lowHz, double seconds) = (random.LogUniform(100, 220), random.Uniform(0.5, 0.51));
        double highHz = lowHz * random.Pick([9.0 / 8, 4.0 / 3, 1.5, 2]);
        (double fromHz, double toHz) = random.Chance(0.5) ? (lowHz, highHz) : (highHz, lowHz);
        TrackRow[] track =
            Track(Tones.Harmonic(random, 1, time => time < seconds ? fromHz : toHz, Tones.Sawtooth()).Samples);

        // A track steps midway between its last row at the old pitch and its first at the new.
        double lastOld = track.Between(0.2, 0.8)
            .LastOrDefault(row => Cents(row.FrequencyHz, fromHz) < Cents(row.FrequencyHz, toHz)).TimeSeconds;
        return Math.Abs(lastOld + 0.005 - seconds) <= 0.015
            && track.Between(0.2, seconds - 0.04).All(row => row.IsVoicedNear(fromHz, 50))
            && track.Between(seconds + 0.04, 0.9).All(row => row.IsVoicedNear(toHz, 50));
    });

    [Fact]
    public void TheIdleGateDelaysNoOnset() => AssertExamples(100, 2, random =>
    {
        Talker talker = random.Person();
        LabelledAudio pause = LabelledAudio.Silence(1.5), vowel = Voices.HeldVowel(random, 0.4, talker);
        float[] sound = Captured(LabelledAudio.Join(pause, vowel, pause, vowel).Samples, random.Pick([-200, -85, -70]));
        TrackRow[] open = Track(sound);
        TrackRow[] gated = AudioTracker.Track(sound, Choice with { Options = PitchOptions.IdleGate });
        return ((double[])[1.5, 3.4]).All(start =>
        {
            int HopsToOnset(TrackRow[] track) => track.Between(start - 0.1, start + 0.4)
                .TakeWhile(row => !row.IsVoicedNear(talker.PitchHz, 100)).Count();
            return HopsToOnset(gated) >= 7 && HopsToOnset(gated) <= HopsToOnset(open);
        });
    });

    [Fact]
    public void ASoundShorterThanAFrameHasItsRows() => ForEach([1, 2, 79, 80, 81, 200, 319], length =>
    {
        TrackRow[] track = Track(Tones.Harmonic(new(6), 0.04, _ => 200, Tones.Sawtooth()).Samples[..length]);
        Assert.Equal(Enumerable.Range(0, length / 80 + 1), track.Select(row => Signal.Hops(row.TimeSeconds)));
        Every(track, row => row is { FrequencyHz: >= 0 and <= 500, Confidence: >= 0 and <= 1 }, "finite");
    });

    [Fact]
    public void HowTheInputIsCutIntoReadsChangesNothing()
    {
        byte[] audio = Pcm.ToInt16(InARoom(Speech(130)));
        SeededRandom random = new(7);
        var whole = LogOf(audio, () => audio.Length).Frames;
        Assert.Contains(whole, frame => frame.Voiced);
        Func<int>[] reads = [() => 1, () => 159, () => 160, () => 161, () => random.Integer(0, 700)];
        foreach (Func<int> readBytes in reads)
        {
            Assert.Equal(whole, LogOf(audio, readBytes).Frames);
        }
    }

    [Fact]
    public void AFrameComesWithin50MillisecondsOfItsSound()
    {
        FrameLog log = new();
        PitchTracker tracker = new(new() { Method = Choice.Method }, log);
        for (int hops = 1; hops <= 20; hops++)
        {
            tracker.Write(new byte[160], 0, 160);
            Assert.True(log.Frames.Count > hops - 5, $"{log.Frames.Count} frames after {hops} hops");
        }
    }

    private static float[] Loud(float[] samples) => Signal.Scale(samples, 0.98 / Signal.Peak(samples));

    /// <summary>Rounding differs, and may tip a row that is on the edge.</summary>
    private static IEnumerable<bool> Agreement(TrackRow[] expected, TrackRow[] actual)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.Contains(expected, row => row.Voiced);
        return expected.Zip(
            actual, (one, other) => one.Voiced ? other.IsVoicedNear(one.FrequencyHz, 20) : !other.Voiced);
    }

    private IEnumerable<bool> Holding(float[] sound, Func<TrackRow, double> trueHz, double cents) => Track(sound)
        .Between(EdgeSeconds, (double)sound.Length / Signal.RateHz - EdgeSeconds)
        .Select(row => row.IsVoicedNear(trueHz(row), cents));

    private FrameLog LogOf(byte[] audio, Func<int> readBytes)
    {
        FrameLog log = new();
        PitchTracker tracker = new(new() { Method = Choice.Method }, log);
        for (int done = 0, count; done < audio.Length; done += count)
        {
            tracker.Write(audio, done, count = Math.Min(readBytes(), audio.Length - done));
        }

        tracker.Flush();
        return log;
    }
}
