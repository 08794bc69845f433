using NanoPitch.Desktop.Protocol;
using NanoPitch.Simulation;
using NanoPitch.Tests.Boards;
using NanoPitch.Tests.Firmware;
using static NanoPitch.Tests.Boards.GlideAssert;

namespace NanoPitch.Tests.Device;

public sealed class PauseTests
{
    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public void APausedBoardCapturesNothingAnswersAndResumesWithTheGapFlagged(string board)
    {
        var frames = new FrameLog();
        List<long> hops = [];
        var rig = new Rig(board);
        rig.At(1.2, sim => Assert.False(sim.Microphone.IsClocked))
            .At(1.3, sim => sim.Uart.Type("status\n"))
            .At(2, _ => rig.Device.Resume())
            .Run(device =>
            {
                device.AddOutput(frames);
                device.AddAudioOutput(new AudioAction((index, _) => hops.Add(index)));
                device.AddOutput(FrameAction.At(100, device.Pause));
            });

        Assert.Equal((100, false), (frames.Frames[100].Index, frames.Frames[100].Gap));
        Assert.True(frames.Frames[101] is { Index: >= 200 and < 210, Gap: true }, $"{frames.Frames[101]}");
        Assert.DoesNotContain(hops, index => index is > 104 and < 200);
        Assert.Equal([ReplyCode.Ok], rig.Uart.Replies);
        Assert.Contains(rig.Uart.Statuses, status => status is { Details.IsPaused: true, NextFrame: > 125 });
        Assert.True(rig.Uart.Statuses[^1] is { Details.IsPaused: false, Overruns: 0, DroppedFrames: 0 });
        Assert.All(rig.Uart.Statuses, status => Assert.True(status.HasSignal));
        AssertRecovers(rig.Uart, 2.03, slipFrames: 1);
    }

    [Fact]
    public void APhoneCanPauseAndResumeAndLosesNoFrameThatWasMade()
    {
        Rig rig = Rig.WithPhone()
            .At(0.5, sim => sim.Phone.Write("pause"))
            .At(1.5, sim => sim.Phone.Write("resume")).Run();

        Assert.Equal([ReplyCode.Ok, ReplyCode.Ok], rig.Ble.Replies);
        Assert.Equal(rig.Uart.Frames, rig.Ble.Frames);
        Assert.InRange(Assert.Single(rig.Ble.Frames, frame => frame.LostBefore > 0).LostBefore, 90, 120);
        AssertNoWrongFrameLooksGood(rig.Ble);
    }

    [Theory]
    [InlineData(80)]
    [InlineData(1000)]
    public void AMicrophoneThatCannotStopIsReadAndIgnored(int samplesPerRead)
    {
        var device = new PitchDevice(new PitchSettings());
        device.AddOutput(FrameAction.At(50, device.Pause));
        FrameLog log = new Playback(Glide.Samples, samplesPerRead)
        {
            BeforeRead = seconds => (seconds >= 2 ? device.Resume : (Action?)null)?.Invoke(),
        }.Into(device);

        Assert.True(log.Frames[51] is { Index: >= 200 and <= 213, Gap: true }, $"{log.Frames[51]}");
        Assert.Equal(300, log.Frames[^1].Index);
        Assert.All(log.Frames[56..^10], frame => Assert.Equal(1, frame.Hz / Glide.HzAt(frame.Index / 100.0), 0.01));
    }

    [Fact]
    public void ABoardThatStartsPausedNeverStartsItsMicrophone()
    {
        Rig rig = new Rig("esp32").At(1, sim => Assert.False(sim.Microphone.IsClocked))
            .Run(device => device.Pause());

        Assert.Empty(rig.Uart.Frames);
        Assert.InRange(rig.Uart.Statuses.Count(status => status.Details!.IsPaused), 3, 4);
    }

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public void StopEndsTheRunWithCaptureOffAndTheLastFramesSent(string board)
    {
        Rig rig = new Rig(board).Run(device => device.AddOutput(FrameAction.At(100, device.Stop)));

        Assert.False(rig.Simulated.Microphone.IsClocked);
        Assert.InRange(rig.Uart.Frames.Count, 106, 110);
        Assert.Equal(0, rig.Uart.Receiver.LostFrames);
    }

    [Fact]
    public void ADisposedBoardHasSentEverythingAndFreedItsHardware()
    {
        Rig rig = Rig.WithPhone(board => board.UartMode = OutputMode.Audio);
        SimulatedBoard sim = rig.Simulated;
        var frames = new FrameLog();
        sim.Run(() =>
        {
            PitchDevice device = rig.Board.Open();
            device.AddOutput(frames);
            device.AddOutput(FrameAction.At(100, device.Stop));
            rig.Board.Run();
            rig.Board.Dispose();
        });

        Assert.Equal((false, false, false), (sim.Uart.IsInUse, sim.Microphone.IsClocked, sim.Phone.SeesBoard));
        Assert.Equal(frames.Frames.Count, rig.Uart.Frames.Count);
    }

    [Fact]
    public void AStoppedDeviceRunsAgainAsANewOneWould()
    {
        var link = new ScriptedLink();
        var device = new PitchDevice(new PitchSettings());
        device.AddUart(link, 460_800, OutputMode.Binary);
        device.Stop();
        Assert.Empty(new Playback(Glide.Samples).Into(device).Frames);

        device.AddOutput(FrameAction.At(100, device.Stop));
        Assert.InRange(new Playback(Glide.Samples, 24_000).Into(device).Frames.Count, 106, 110);
        Assert.Equal(
            new Playback(Glide.Samples).Into(new PitchDevice(new PitchSettings())).Frames,
            new Playback(Glide.Samples).Into(device).Frames);
        Assert.Equal((1, 0L), (link.Log.Receiver.Restarts, link.Log.Receiver.LostFrames));
    }

    [Fact]
    public void AReceiversClockHoldsThroughAPauseLongerThanItsCounter()
    {
        var link = new ScriptedLink();
        var device = new PitchDevice(new PitchSettings());
        device.AddUart(link, 460_800, OutputMode.Binary);
        device.AddOutput(FrameAction.At(10, device.Pause));
        device.Run(new Playback(new float[8000 * 701], 8000)
        {
            BeforeRead = seconds => (seconds == 699 ? device.Resume : (Action?)null)?.Invoke(),
        });

        Assert.True(link.Log.Frames[11] is ReceivedFrame { Index: 70_000 }, $"{link.Log.Frames[11]}");
    }
}
