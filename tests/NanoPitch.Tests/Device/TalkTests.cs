using NanoPitch.Desktop;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Tests.Boards;
using NanoPitch.Tests.Firmware;
using static NanoPitch.Tests.Behaviour.Sounds;
using static NanoPitch.Tests.Device.TalkLog;

namespace NanoPitch.Tests.Device;

/// <summary>The talk switch of a whole device or tracker, on synthetic speech.</summary>
public sealed class TalkTests
{
    private const int HangFrames = HangMilliseconds / 10;

    public static TheoryData<PitchMethod, bool> Switches { get; } = new()
    {
        { PitchMethod.Fused, true },
        { PitchMethod.Fused, false },
        { PitchMethod.FusedLite, true },
        { PitchMethod.Complex, true },
        { PitchMethod.Srh, true },
    };

    [Theory]
    [MemberData(nameof(Switches))]
    public void EachTurnIsOneTalkAndTheEventsNameItsFrames(PitchMethod method, bool network)
    {
        PitchSettings settings = Settings(method);
        settings.SpeechNetwork = network;
        var device = new PitchDevice(settings);
        var log = new TalkLog(device);
        device.Run(new Playback(TwoTurns));

        Assert.Equal(2, log.Talks.Count);
        Assert.All(log.Talks.Zip([100, 400]), turn =>
        {
            Assert.InRange(turn.First.Start - turn.Second, -5, 40);
            Assert.InRange(turn.First.End - turn.Second - 200 - HangFrames, -15, 20);
        });
        Assert.Equal(
            log.Talks.SelectMany(talk => Enumerable.Range((int)talk.Start, (int)(talk.End - talk.Start))),
            log.SpeechFrames.Select(index => (int)index));
    }

    [Theory]
    [MemberData(nameof(Switches))]
    public void ByDefaultItLetsGoWithin300MillisecondsOfAPause(PitchMethod method, bool network)
    {
        var device = new PitchDevice(new PitchSettings { Method = method, SpeechNetwork = network });
        var log = new TalkLog(device);
        device.Run(new Playback(TwoTurns));

        Assert.Contains(log.SpeechFrames, index => index is > 280 and < 300);
        Assert.DoesNotContain(log.SpeechFrames, index => index is (>= 330 and < 395) or >= 630);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(777)]
    public void ABareTrackerTellsOfTheSameTalks(int bytesPerWrite)
    {
        var device = new PitchDevice(Settings());
        var expected = new TalkLog(device);
        device.Run(new Playback(TwoTurns));
        (PitchTracker tracker, TalkLog log) = Tracker();
        foreach (byte[] bytes in Pcm.ToInt16(TwoTurns).Chunk(bytesPerWrite))
        {
            tracker.Write(bytes, 0, bytes.Length);
        }

        Assert.Equal(expected.Talks, log.Talks);
    }

    [Fact]
    public void ATrackersTalkOutlastsAShortLossButNotALongOneNorAFlush()
    {
        (PitchTracker tracker, TalkLog log) = Tracker();
        byte[] pcm = Pcm.ToInt16(TwoTurns.AsSpan(..20_000));
        tracker.Write(pcm, 0, pcm.Length);
        tracker.Skip(80);
        Assert.True(log.IsTalking);
        tracker.Skip(8 * HangMilliseconds);
        Assert.False(log.IsTalking);
        tracker.Write(pcm, 0, pcm.Length);
        tracker.Flush();

        Assert.Equal(2, log.Talks.Count);
        Assert.Equal(log.SpeechFrames[^1] + 1, log.Talks[^1].End);
    }

    /// <summary>Some hops of the read that it falls in are still analysed.</summary>
    [Theory]
    [InlineData(200)]
    [InlineData(201)]
    [InlineData(202)]
    public void APauseEndsATalkAndNoneStartsUntilItIsOver(int frame)
    {
        PitchSettings settings = Settings();
        (settings.Threshold, settings.SpeechThreshold) = (0, 0);
        var device = new PitchDevice(settings);
        var log = new TalkLog(device);
        device.AddOutput(FrameAction.At(frame, device.Pause));
        device.TalkStarted += _ => log.Check(!device.Status.IsPaused, "a start in the pause");
        device.Run(new Playback(TwoTurns, 2000) { BeforeRead = seconds => Do(seconds >= 4, device.Resume) });

        Assert.Equal(2, log.Talks.Count);
        Assert.Equal(frame + 1, log.Talks[0].End);
        Assert.InRange(log.Talks[1].Start, 400, 430);
    }

    [Fact]
    public void AStopEndsATalk()
    {
        var device = new PitchDevice(Settings());
        var log = new TalkLog(device);
        device.AddOutput(FrameAction.At(200, device.Stop));
        device.Run(new Playback(TwoTurns));

        Assert.InRange(Assert.Single(log.Talks).End, 201, 212);
    }

    [Fact]
    public void AMicrophoneThatThrowsEndsATalk()
    {
        var device = new PitchDevice(Settings());
        var log = new TalkLog(device);
        var microphone =
            new Playback(TwoTurns) { BeforeRead = seconds => Do(seconds > 2, () => throw new IOException()) };

        Assert.Throws<IOException>(() => device.Run(microphone));
        Assert.InRange(Assert.Single(log.Talks).End, 195, 200);
    }

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public void AMicrophoneThatIsUnpluggedEndsATalk(string board)
    {
        TalkLog log = null!;
        var rig = new Rig(board, settings => settings.Pitch = Settings(), TwoTurns);
        rig.Simulated.Microphone.Unplug(2, 9, stuckHigh: true);
        rig.Run(device => log = new TalkLog(device));

        Assert.InRange(Assert.Single(log.Talks).End, 200, 200 + HangFrames);
    }

    [Fact]
    public void AHandlerThatThrowsIsReportedAndCostsNothing()
    {
        var device = new PitchDevice(Settings());
        var log = new TalkLog(device);
        device.TalkStarted += _ => throw new IOException("start");
        device.TalkEnded += _ => throw new IOException("end");

        Assert.Equal(701, new Playback(TwoTurns).Into(device).Frames.Count);
        Assert.Equal(2, log.Talks.Count);
        Assert.Equal(["start", "end", "start", "end"], log.Failures);
    }

    [Fact]
    public void ABystanderStartsNoTalk()
    {
        PitchSettings settings = Settings();
        settings.TalkerLevelDb = -28;
        var device = new PitchDevice(settings);
        var log = new TalkLog(device);
        device.Run(new Playback(Captured([.. Turn(210, -50), .. Turn(130), .. Turn(210, -50)])));

        Assert.InRange(Assert.Single(log.Talks).Start, 195, 240);
        Assert.InRange(log.Talks[0].End, 400, 400 + 13 + HangFrames);
    }

    [Fact]
    public void TheNetworkChangesNoPitchAndWithoutItVoicingGivesTheConfidence()
    {
        var plain = new PitchDevice(new PitchSettings { SpeechNetwork = false });
        List<bool> areEqual = [];
        plain.AddOutput(new FrameAction(frame => areEqual.Add(frame.SpeechConfidence == frame.Confidence)));

        Assert.Equal(
            new Playback(TwoTurns).Into(new PitchDevice(new PitchSettings())).Frames,
            new Playback(TwoTurns).Into(plain).Frames);
        Assert.Equal(Enumerable.Repeat(true, 701), areEqual);
    }

    /// <summary>Where the image has the network, the library is set up again.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void SwitchingTheNetworkKeepsTheRangeAndTheTalk(bool isOn)
    {
        PitchSettings settings = Settings();
        settings.SpeechNetwork = !isOn;
        var device = new PitchDevice(settings);
        var log = new TalkLog(device);
        device.AddOutput(FrameAction.At(10, () => device.Settings.SetRange(100, 280)));
        device.AddOutput(FrameAction.At(200, () => device.Settings.SpeechNetwork = isOn));
        bool had = device.Loop.Tracker.Analyser.HasSpeechNetwork;
        FrameLog frames = new Playback(TwoTurns).Into(device);

        Assert.Equal(2, log.Talks.Count);
        Assert.All(frames.Frames[20..], frame => Assert.InRange(frame.Hz, 100, 280));
        Assert.Equal(had != device.Loop.Tracker.Analyser.HasSpeechNetwork, frames.Frames.Any(frame => frame.Gap));
        Assert.False(device.Loop.Tracker.Analyser.HasSpeechNetwork && !isOn);
    }

    [Fact]
    public void TheNetworksOptionIsNoPitchOption() => Assert.Contains(
        "options",
        Assert.Throws<ArgumentException>(() => new PitchDevice(new() { Options = (PitchOptions)32 })).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData(OutputMode.Binary, 19_200)]
    [InlineData(OutputMode.Audio, 460_800)]
    public void BothLinksCarryTheDecision(OutputMode mode, int baudRate)
    {
        TalkLog log = null!;
        Rig rig = Rig.WithPhone(board => (board.UartMode, board.BaudRate) = (mode, baudRate), TwoTurns)
            .Run(device => log = new TalkLog(device));

        Assert.InRange(log.SpeechFrames.Count, 300, 500);
        Assert.All([rig.Uart, rig.Ble], link => Assert.Equal(
            log.SpeechFrames, link.Frames.Where(frame => frame.Has(FrameFlags.Speech)).Select(frame => frame.Index)));
    }

    [Fact]
    public void CommandsSetTheSwitchAndASaveKeepsIt()
    {
        var store = new MemoryStore();
        string commands = "speech-threshold .125\nspeech-release .1\nspeech-hang 5001\nspeech-hang 4321\n"
            + "speech-network off\nsave\n";
        StreamLog first = new Rig("stm32", board => board.Store = store)
            .At(0.1, sim => sim.Uart.Type(commands)).Run().Uart;
        StreamLog second = new Rig("stm32", board => board.Store = store, TwoTurns).Run().Uart;

        Assert.Equal([ReplyCode.BadArgument], first.Replies.Where(reply => reply != ReplyCode.Ok));
        Assert.EndsWith(
            "speech-threshold 0.125, speech-release 0.1, speech-hang 4321, speech-network off",
            second.Statuses[0].Details!.Settings, StringComparison.Ordinal);
        Assert.All(second.Frames[150..], (ReceivedFrame frame) => Assert.True(frame.Has(FrameFlags.Speech)));
        Assert.Equal(Enumerable.Range(0, 701), second.Frames.Select(frame => (int)frame.Index));
    }

    private static void Do(bool isDue, Action act)
    {
        if (isDue)
        {
            act();
        }
    }

    private static (PitchTracker, TalkLog) Tracker()
    {
        var log = new TalkLog();
        var tracker = new PitchTracker(Settings(), log);
        tracker.TalkStarted += log.Start;
        tracker.TalkEnded += log.End;
        return (tracker, log);
    }
}
