using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Evaluation;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Tests.Firmware;
using static NanoPitch.Tests.Behaviour.Sounds;
using static NanoPitch.Tests.Behaviour.TrackAssert;

namespace NanoPitch.Tests.Behaviour;

public sealed class ComplexBehaviour() : DefaultBehaviour(PitchMethod.Complex);

/// <summary>
/// What every method that can be the default must do, through the firmware's tracker with default settings.
/// </summary>
public abstract class DefaultBehaviour(PitchMethod method)
{
    // A sound's first and last tenth of a second hold its onset and its end.
    private const double EdgeSeconds = 0.1;

    private static readonly (double FromHz, double ToHz)[] StepsHz =
        [(120, 180), (180, 120), (100, 150), (200, 300), (300, 200), (150, 200), (220, 247), (110, 220), (220, 110)];

    [Fact]
    public void SilenceDcAndQuietHissAreUnvoicedWithFiniteNumbers()
    {
        float[] silence = new float[3 * Signal.RateHz];
        float[] hiss = Noises.White(new(1), silence.Length);
        Dictionary<string, float[]> sounds = new()
        {
            ["silence"] = silence,
            ["half-scale DC"] = Channel.Offset(silence, 0.5f),
            ["full-scale DC"] = Channel.Offset(silence, -1),
            ["one step of DC"] = Channel.Offset(silence, 1f / 32768),
            ["hiss at -50 dB"] = Signal.Scale(hiss, Signal.Gain(-50)),
            ["hiss at -70 dB"] = Signal.Scale(hiss, Signal.Gain(-70)),
            ["hiss in the last bit"] = AsPcm16(Signal.Scale(hiss, Signal.Gain(-92))),
            ["hiss on DC"] = Channel.Offset(Signal.Scale(hiss, Signal.Gain(-60)), 0.3f),
            ["hiss after silence"] = [.. silence, .. Signal.Scale(hiss, Signal.Gain(-60))],
        };
        ForEach(sounds.Keys, name => Every(
            Track(sounds[name]),
            row => row is { Voiced: false, FrequencyHz: >= 0 and <= 500, Confidence: >= 0 and <= 1 },
            "unvoiced and finite"));
    }

    [Fact]
    public void QuieterSpeechGivesTheSameTrack() => ForEach(TalkersHz, hz =>
    {
        float[] loud = Loud(InARoom(Speech(hz)));
        AssertSameTrack(Track(loud), Track(Signal.Scale(loud, Signal.Gain(-36))));
    });

    [FactNeeding(Needs.Corpus)]
    public void QuieterOrOffsetRecordingsGiveTheSameTrackIn16Bits() => ForEach(["keele-f1", "keele-m2"], name =>
    {
        float[] loud = Loud(AudioFile.ReadAll(Path.Combine(Repository.Corpus, "dev", name + ".wav")));
        AssertSameTrack(Track(loud), Track(AsPcm16(Signal.Scale(loud, Signal.Gain(-36)))));
        AssertSameTrack(Track(loud), Track(AsPcm16(Channel.Offset(Signal.Scale(loud, 0.5), 0.45f))));
    });

    [Fact]
    public void ADcOffsetGivesTheSameTrack() => ForEach(TalkersHz, hz =>
    {
        float[] speech = InARoom(Speech(hz));
        AssertSameTrack(Track(speech), Track(Channel.Offset(speech, hz < 200 ? 0.5f : -0.5f)));
    });

    [Fact]
    public void HeavyClippingKeepsThePitch() => ForEach(TalkersHz, hz =>
    {
        LabelledAudio speech = Speech(hz);
        float[] sound = InARoom(speech);
        Score clean = Score.Of(PitchReference.Of(speech), Track(sound));
        Score clipped = Score.Of(PitchReference.Of(speech), Track(Loud(Channel.Clip(sound, 0.05))));
        Assert.InRange(clipped.GrossPitchError, 0, clean.GrossPitchError + 3);
        Assert.InRange(clipped.VoicedError, 0, clean.VoicedError + 5);

        float[] vowel = Voices.HeldVowel(new(2), 1, new(hz)).Samples;
        AssertHolds(Loud(Channel.Clip(vowel, 0.05)), _ => hz, cents: 50);
    });

    [Theory]
    [InlineData(0, 1)] // A missing fundamental.
    [InlineData(0, 0)] // And no second harmonic either.
    [InlineData(1, 8)] // The second harmonic 12 dB above the first.
    public void AWeakFundamentalGivesNoOctaveError(double firstGain, double secondGain)
    {
        double[] amplitudes = Tones.Sawtooth();
        amplitudes[0] *= firstGain;
        amplitudes[1] *= secondGain;
        ForEach([70.0, 100, 125, 160, 220, 300, 400], hz =>
            AssertHolds(Tones.Harmonic(new(3), 1, _ => hz, amplitudes).Samples, _ => hz, cents: 50));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(Wavetable.MostHarmonics)]
    public void SteadyTonesAreWithinFiveCents(int harmonics) =>
        ForEach(SteadyTonesHz, hz =>
            AssertHolds(
                Tones.Harmonic(new((long)hz), 1, _ => hz, Tones.Sawtooth()[..harmonics]).Samples, _ => hz, cents: 5));

    [Fact]
    public void AToneStaysVoicedForTenSeconds() => ForEach([62.0, 100, 220, 440], hz =>
        AssertHolds(
            Tones.Harmonic(new(4), 10 + 2 * EdgeSeconds, _ => hz, Tones.Sawtooth()).Samples, _ => hz, cents: 5));

    [Theory]
    [InlineData(0)]
    [InlineData(40)]
    public void AHeldVowelStaysVoicedForTenSeconds(double vibratoCents) => ForEach(TalkersHz, hz =>
    {
        LabelledAudio vowel = Voices.HeldVowel(new((long)hz), 10 + 2 * EdgeSeconds, new(hz), vibratoCents);
        AssertHolds(InARoom(vowel), row => vowel.TrueHz(row), cents: 50);
    });

    [Fact]
    public void APitchStepIsTimedWithin15Milliseconds() => ForEach(
        from step in StepsHz
        from seconds in (double[])[0.5, 0.504, 0.507]
        select (step.FromHz, step.ToHz, Seconds: seconds),
        step =>
        {
            LabelledAudio tone =
                Tones.Harmonic(new(5), 1, time => time < step.Seconds ? step.FromHz : step.ToHz, Tones.Sawtooth());
            TrackRow[] track = Track(tone.Samples);

            // A track steps midway between its last row at the old pitch and its first at the new.
            double lastOld = track.Between(0.2, 0.8)
                .Last(row => Cents(row.FrequencyHz, step.FromHz) < Cents(row.FrequencyHz, step.ToHz)).TimeSeconds;
            Assert.InRange(Math.Round(1000 * (lastOld + 0.005 - step.Seconds), 3), -15, 15);
            Every(track.Between(0.2, step.Seconds - 0.04), row => row.IsVoicedNear(step.FromHz, 50), "old in pitch");
            Every(track.Between(step.Seconds + 0.04, 0.9), row => row.IsVoicedNear(step.ToHz, 50), "new in pitch");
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
        FrameLog output = new();
        PitchTracker tracker = new(new() { Method = method }, output);
        for (int hops = 1; hops <= 20; hops++)
        {
            tracker.Write(new byte[160], 0, 160);
            Assert.True(output.Frames.Count > hops - 5, $"{output.Frames.Count} frames after {hops} hops");
        }
    }

    [Fact]
    public void TheIdleGateDelaysNoOnset() => ForEach(
        from hz in TalkersHz from hissDb in (int[])[-200, -85, -70] select (Hz: hz, HissDb: hissDb),
        one =>
        {
            LabelledAudio pause = LabelledAudio.Silence(1.5);
            LabelledAudio vowel = Voices.HeldVowel(new(8), 0.4, new(one.Hz));
            float[] sound = LabelledAudio.Join(pause, vowel, pause, vowel).Samples;
            sound = Signal.Add(sound, Noises.White(new(9), sound.Length), Signal.Gain(one.HissDb));
            (TrackRow[] open, TrackRow[] gated) = (Track(sound), Track(sound, PitchOptions.IdleGate));
            foreach (double start in (double[])[1.5, 3.4])
            {
                double Onset(TrackRow[] track) =>
                    track.Between(start - 0.1, start + 0.4).First(row => row.IsVoicedNear(one.Hz, 100)).TimeSeconds;
                Assert.InRange(Onset(gated), start - 0.03, Onset(open));
            }
        });

    private protected TrackRow[] Track(float[] samples, PitchOptions options = PitchOptions.None) =>
        AudioTracker.Track(samples, new TrackerChoice { Method = method, Options = options });

    private static float[] Loud(float[] samples) => Signal.Scale(samples, 0.98 / Signal.Peak(samples));

    /// <summary>Rounding differs, and may tip a row that is on the edge: one in a hundred may change.</summary>
    private static void AssertSameTrack(TrackRow[] expected, TrackRow[] actual)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.InRange(expected.Count(row => row.Voiced), expected.Length / 5, expected.Length);
        int changed = expected.Zip(actual).Count(pair =>
            pair.First.Voiced ? !pair.Second.IsVoicedNear(pair.First.FrequencyHz, 20) : pair.Second.Voiced);
        Assert.True(changed <= expected.Length / 100, $"{changed} of {expected.Length} rows changed");
    }

    private void AssertHolds(float[] sound, Func<TrackRow, double> trueHz, double cents) => Every(
        Track(sound).Between(EdgeSeconds, (double)sound.Length / Signal.RateHz - EdgeSeconds),
        row => row.IsVoicedNear(trueHz(row), cents),
        $"voiced and within {cents} cents");

    private FrameLog LogOf(byte[] audio, Func<int> readBytes)
    {
        FrameLog output = new();
        PitchTracker tracker = new(new() { Method = method }, output);
        for (int done = 0, count; done < audio.Length; done += count)
        {
            tracker.Write(audio, done, count = Math.Min(readBytes(), audio.Length - done));
        }

        tracker.Flush();
        return output;
    }
}
