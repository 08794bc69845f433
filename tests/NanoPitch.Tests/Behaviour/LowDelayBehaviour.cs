using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Tests.Firmware;
using static NanoPitch.Tests.Behaviour.Sounds;
using static NanoPitch.Tests.Behaviour.TrackAssert;

namespace NanoPitch.Tests.Behaviour;

public sealed class FusedLowDelayBehaviour() : LowDelayBehaviour(PitchMethod.Fused);

public sealed class FusedLiteLowDelayBehaviour() : LowDelayBehaviour(PitchMethod.FusedLite);

public abstract class LowDelayBehaviour(PitchMethod method)
{
    [Fact]
    public void AFrameComes20MillisecondsAfterItsSound()
    {
        FrameLog output = new();
        PitchTracker tracker = new(new() { Method = method, Options = PitchOptions.LowDelay }, output);
        Assert.Equal(20, tracker.DelayMilliseconds);
        for (int hops = 1; hops <= 20; hops++)
        {
            tracker.Write(new byte[160], 0, 160);
            Assert.Equal(Enumerable.Range(0, hops - 1), output.Frames.Select(frame => (int)frame.Index));
        }
    }

    [Theory]
    [InlineData(10)]
    [InlineData(Wavetable.MostHarmonics)]
    public void SteadyTonesAreWithinTenCents(int harmonics) => ForEach(SteadyTonesHz, hz => Every(
        Track(Tones.Harmonic(new((long)hz), 1, _ => hz, Tones.Sawtooth()[..harmonics]).Samples).Between(0.1, 0.9),
        row => row.IsVoicedNear(hz, 10),
        "voiced and within 10 cents"));

    /// <summary>The glides move 1 Hz a hop, so a timestamp that is off shows as an offset of as many hertz.</summary>
    [Theory]
    [InlineData(130, 100)]
    [InlineData(230, -100)]
    public void RowsDescribeTheirOwnMoment(double fromHz, double hzPerSecond)
    {
        LabelledAudio glide = Tones.Harmonic(new(3), 1, seconds => fromHz + hzPerSecond * seconds, Tones.Sawtooth());
        double[] errorsHz =
            [.. Track(glide.Samples).Between(0.1, 0.9).Select(row => row.FrequencyHz - glide.TrueHz(row)).Order()];
        Assert.InRange(errorsHz[errorsHz.Length / 2], -0.5, 0.5);
    }

    [Fact]
    public void VoicingBeginsAndEndsWithItsSound() => ForEach(TalkersHz, hz =>
    {
        float[] tone = Tones.Harmonic(new(4), 1, _ => hz, Tones.Sawtooth()).Samples;
        TrackRow[] track = Track(Captured([.. Pause(1), .. AtLevel(tone, -26), .. Pause(1)]));
        Assert.Equal(301, track.Length);
        Assert.InRange(track.First(row => row.Voiced).TimeSeconds, 0.975, 1.045);
        Assert.InRange(track.Last(row => row.Voiced).TimeSeconds, 1.965, 2.035);
    });

    private TrackRow[] Track(float[] samples) =>
        AudioTracker.Track(samples, new TrackerChoice { Method = method, Options = PitchOptions.LowDelay });
}
