using System.Text;
using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Tests.Behaviour;
using NanoPitch.Tests.Boards;
using NanoPitch.Tests.Firmware;

namespace NanoPitch.Tests.Device;

public sealed class OutputTests
{
    public static TheoryData<PitchMethod, PitchOptions> Trackers => new()
    {
        { PitchMethod.Fused, PitchOptions.None },
        { PitchMethod.FusedLite, PitchOptions.IdleGate | PitchOptions.LowDelay },
        { PitchMethod.Complex, PitchOptions.None },
        { PitchMethod.Srh, PitchOptions.None },
        { PitchMethod.AcfAdaptive, PitchOptions.IdleGate },
    };

    [Theory]
    [MemberData(nameof(Trackers))]
    public void WithNoLinkAnOutputGetsTheTrackersFramesFromReadsOfAnySize(PitchMethod method, PitchOptions options)
    {
        float[] sound = Sounds.Captured(Sounds.Speech(130).Samples[..20_017]);
        var settings = new PitchSettings { Method = method, Options = options };
        var expected = new FrameLog();
        var tracker = new PitchTracker(settings, expected);
        tracker.Write(Pcm.ToInt16(sound), 0, sound.Length * sizeof(short));
        tracker.Flush();

        Assert.All([1, 79, 80, 256, 321, 30_000], samplesPerRead =>
            Assert.Equal(expected.Frames, new Playback(sound, samplesPerRead).Into(new PitchDevice(settings)).Frames));
    }

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public void OutputsGetWhatTheWireCarriesAndChangeNoneOfIt(string board)
    {
        Rig NewRig() => new(board, settings => settings.UartMode = OutputMode.Audio);
        var frames = new FrameLog();
        Dictionary<long, byte[]> heard = [], sent = [];
        Rig rig = NewRig();
        rig.Uart.Receiver.AudioReceived += (index, pcm) => sent[index] = pcm.ToArray();
        rig.Run(device =>
        {
            device.AddAudioOutput(new AudioAction((_, pcm) => Array.Clear(pcm)));
            device.AddAudioOutput(new AudioAction((index, pcm) => heard.Add(index, [.. pcm])));
            device.AddOutput(frames);
        });

        Assert.Equal(NewRig().Run().Uart.Bytes, rig.Uart.Bytes);
        Assert.Equal(
            rig.Uart.Frames.Select(frame => (frame.Index, frame.PitchMillihertz / 1000f, frame.Row.Voiced)),
            frames.Frames.Select(frame => (frame.Index, frame.Hz, frame.Voiced)));
        Assert.Equal(Enumerable.Range(0, 300), heard.Keys.Select(index => (int)index));
        Assert.All(Enumerable.Range(4, 296), index => Assert.Equal(sent[index], heard[index]));
    }

    [Theory]
    [InlineData(19_200)]
    [InlineData(460_800)]
    public void AnOutputThatThrowsIsReportedAndCostsTheOthersNothing(int baudRate)
    {
        var frames = new FrameLog();
        int hops = 0;
        List<string> failures = [];
        Rig rig = Rig.WithPhone(board => board.BaudRate = baudRate).Run(device =>
        {
            device.Failed += (subject, failure) => failures.Add($"{subject}: {failure.Message}");
            device.Failed += (_, failure) => throw failure;
            device.AddOutput(new FrameAction(_ => throw new IOException("No\r\nLED.")));
            device.AddAudioOutput(new AudioAction((_, _) => throw new IOException("No\r\nLED.")));
            device.AddOutput(frames);
            device.AddAudioOutput(new AudioAction((_, _) => hops++));
        });

        Assert.Equal(Enumerable.Repeat("an output: No\r\nLED.", 301 + 300), failures);
        Assert.Equal((301, 300), (frames.Frames.Count, hops));
        Assert.Equal(Rig.WithPhone().Run().Uart.Frames, rig.Uart.Frames);
        Assert.Equal(rig.Uart.Frames, rig.Ble.Frames);
        Assert.Equal(
            2, Encoding.ASCII.GetString(rig.Uart.Bytes).Split("\r\n# warning - an output failed: No  LED.\r\n").Length);
    }

    [Fact]
    public void AnOutputCanAddAndRemoveOutputs()
    {
        var device = new PitchDevice(new PitchSettings());
        var middle = new FrameLog();
        device.AddOutput(FrameAction.At(10, () => device.AddOutput(middle)));
        device.AddOutput(FrameAction.At(20, () => device.RemoveOutput(middle)));
        int hops = 0;
        IAudioOutput audio = null!;
        device.AddAudioOutput(audio = new AudioAction((_, _) => device.RemoveAudioOutput(++hops == 7 ? audio : null!)));
        device.Run(new Playback(Glide.Samples));

        Assert.Equal(Enumerable.Range(11, 10), middle.Frames.Select(frame => (int)frame.Index));
        Assert.Equal(7, hops);
    }

    [Fact]
    public void AFrameTellsOfNoSignalAndSoDoesTheStatus()
    {
        var rig = new Rig("esp32", board => board.UsesUart = false);
        rig.Simulated.Microphone.Unplug(1, 2, stuckHigh: false);
        List<bool> hasSignal = [], statuses = [];
        rig.Run(device =>
        {
            device.AddOutput(new FrameAction(frame => hasSignal.Add(frame.HasSignal)));
            device.StatusChanged += sender => statuses.Add(sender.Status.HasSignal);
        });

        Assert.DoesNotContain(true, hasSignal[100..200]);
        Assert.DoesNotContain(false, hasSignal[..90].Concat(hasSignal[210..]));
        Assert.Equal([false, true], statuses);
        Assert.Empty(rig.Uart.Writes);
    }

    [Fact]
    public void ABoardWithNoOutputAtAllSaysSo() => Assert.Contains(
        "output",
        Assert.Throws<InvalidOperationException>(new Rig("stm32", board => board.UsesUart = false).Run).Message,
        StringComparison.Ordinal);
}
