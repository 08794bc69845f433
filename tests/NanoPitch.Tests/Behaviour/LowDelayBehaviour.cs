using NanoPitch.Simulator.Synthesis;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Tests.Firmware;
using Xunit.Abstractions;

namespace NanoPitch.Tests.Behaviour;

public sealed class FusedLowDelayBehaviour(ITestOutputHelper output) : LowDelayBehaviour(PitchMethod.Fused, output);

public sealed class FusedLiteLowDelayBehaviour(ITestOutputHelper output)
    : LowDelayBehaviour(PitchMethod.FusedLite, output);

public abstract class LowDelayBehaviour(PitchMethod method, ITestOutputHelper output)
    : SweptBehaviour(new() { Method = method, Options = PitchOptions.LowDelay }, output)
{
    [Fact]
    public void AFrameComes20MillisecondsAfterItsSound()
    {
        FrameLog log = new();
        PitchTracker tracker = new(new() { Method = Choice.Method, Options = Choice.Options }, log);
        Assert.Equal(20, tracker.DelayMilliseconds);
        for (int hops = 1; hops <= 20; hops++)
        {
            tracker.Write(new byte[160], 0, 160);
            Assert.Equal(Enumerable.Range(0, hops - 1), log.Frames.Select(frame => (int)frame.Index));
        }
    }

    [Fact]
    public void SteadyTonesAreWithinTenCents() => AssertRows(200, 1, random =>
    {
        double hz = random.ToneHz();
        return Track(random.Tone(0.6, hz, random.Timbre())).Between(0.1, 0.5).Select(row => row.IsVoicedNear(hz, 10));
    });

    /// <summary>The glides move 1 Hz a hop, so a timestamp that is off shows as an offset of as many hertz.</summary>
    [Fact]
    public void RowsDescribeTheirOwnMoment() => AssertExamples(40, 0, random =>
    {
        (double middleHz, double hzPerSecond) = (random.Uniform(150, 300), random.Pick([-100, 100]));
        LabelledAudio glide = Tones.Harmonic(random, 1, time => middleHz + hzPerSecond * (time - 0.5), random.Timbre());
        double[] errorsHz =
            [.. Track(glide.Samples).Between(0.1, 0.9).Select(row => row.FrequencyHz - glide.TrueHz(row)).Order()];
        return Math.Abs(errorsHz[errorsHz.Length / 2]) <= 0.5;
    });

    [Fact]
    public void VoicingBeginsAndEndsWithItsSound() => AssertExamples(100, 2, random =>
    {
        TrackRow[] track = Track(random.Heard(random.Tone(1, random.LogUniform(90, 320), random.Timbre()), 1));
        Assert.Equal(301, track.Length);
        return track.FirstOrDefault(row => row.Voiced).TimeSeconds is > 0.975 and < 1.045
            && track.Last(row => row.Voiced).TimeSeconds is > 1.965 and < 2.035;
    });
}
