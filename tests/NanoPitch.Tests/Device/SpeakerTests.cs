using NanoPitch.Desktop;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Tests.Boards;
using NanoPitch.Tests.Firmware;
using static NanoPitch.Tests.Behaviour.Sounds;

namespace NanoPitch.Tests.Device;

public sealed class SpeakerTests
{
    private static readonly float[] Wearer = AtLevel(Speech(130).Samples[..32_000], -35);

    public static TheoryData<PitchMethod> Methods => [PitchMethod.Fused, PitchMethod.Complex, PitchMethod.Srh];

    [Theory]
    [InlineData(0, 80)]
    [InlineData(200, 80)]
    [InlineData(495, 80)]
    [InlineData(200, 320)]
    public void NothingIsVoicedWhileItPlaysNorInItsTail(int tailMilliseconds, int samplesPerRead)
    {
        var device = new PitchDevice(new PitchSettings { SpeakerTailMilliseconds = tailMilliseconds, Threshold = 0 });
        FrameLog log = new Playback(Glide.Samples, samplesPerRead)
        {
            BeforeRead = seconds => device.SpeakerActive = seconds is >= 1 and < 2,
        }.Into(device);

        // From the frame that is made as it starts, to the last that begins in the tail of the hop in which it ends.
        int tailFrames = (tailMilliseconds + 9) / 10;
        Assert.Equal(
            Enumerable.Range(96, 105 + tailFrames),
            log.Frames.Where(frame => !frame.Voiced).Select(frame => (int)frame.Index));
        Assert.All(log.Frames.Where(frame => !frame.Voiced), frame => Assert.Equal(0, frame.Confidence));
        Assert.DoesNotContain(log.Frames, frame => frame.Gap);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void NothingIsLearnedOfTheFarEnd(PitchMethod method)
    {
        FrameLog After(float[] farEnd)
        {
            var device = new PitchDevice(new PitchSettings { Method = method, NearTalker = true });
            return new Playback(Captured([.. Wearer, .. Pause(1), .. farEnd, .. Pause(0.5), .. Wearer]))
            {
                BeforeRead = seconds => device.SpeakerActive = seconds is > 4.9 and < 35,
            }.Into(device);
        }

        float[] loud = AtLevel(Speech(300).Samples, -12);
        FrameLog afterLoud = After([.. loud, .. loud, .. loud]);

        Assert.Equal(After(Pause(30)).Frames[3550..], afterLoud.Frames[3550..]);
        Assert.DoesNotContain(afterLoud.Frames[490..3520], frame => frame.Voiced);
        Assert.InRange(
            afterLoud.Frames[3550..].Count(frame => frame.Voiced),
            0.85 * afterLoud.Frames[..400].Count(frame => frame.Voiced), 400);
    }

    [Fact]
    public void ItDoesNotMakeTheGateForgetTheWearer()
    {
        var device = new PitchDevice(new PitchSettings { NearTalker = true });
        float[] bystander = AtLevel(Speech(210).Samples, -59);
        FrameLog log = new Playback(Captured([.. Wearer, .. Wearer, .. Pause(30), .. bystander]))
        {
            BeforeRead = seconds => device.SpeakerActive = seconds is > 8 and < 37.5,
        }.Into(device);

        Assert.DoesNotContain(log.Frames[3800..], frame => frame.Voiced);
    }

    [Fact]
    public void APulseBetweenTwoFramesCountsOnATrackerToo()
    {
        var log = new FrameLog();
        var tracker = new PitchTracker(new PitchSettings(), log);
        byte[] pcm = Pcm.ToInt16(Glide.Samples);
        tracker.Write(pcm, 0, 16_000);
        tracker.SpeakerActive = true;
        tracker.SpeakerActive = false;
        tracker.Write(pcm, 16_000, 16_000);

        Assert.DoesNotContain(log.Frames[96..121], frame => frame.Voiced);
        Assert.All(log.Frames[125..], frame => Assert.True(frame.Voiced));
    }

    [Fact]
    public void TheWireCanSetIt()
    {
        StreamLog uart = new Rig("stm32").At(1, sim => sim.Uart.Type("speaker on\n")).Run().Uart;

        Assert.True(uart.Statuses[^1].Details!.SpeakerActive);
        Assert.DoesNotContain(uart.Frames[120..], frame => frame.Row.Voiced);
    }
}
