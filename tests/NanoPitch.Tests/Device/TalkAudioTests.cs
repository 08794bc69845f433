using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio;
using NanoPitch.Tests.Boards;
using static NanoPitch.Tests.Device.TalkLog;

namespace NanoPitch.Tests.Device;

public sealed class TalkAudioTests
{
    /// <summary>How many hops have been heard beyond a frame's own when that is made.</summary>
    private const int LookAheadHops = 4;

    private readonly PitchDevice _device = new(Settings());
    private readonly TalkLog _log;
    private readonly Dictionary<long, byte[]> _heard = [];
    private readonly List<long> _hops = [];
    private readonly AudioAction _output;

    public TalkAudioTests()
    {
        _log = new TalkLog(_device);
        _device.AddAudioOutput(new AudioAction((index, pcm) => _heard[index] = [.. pcm]));
        _output = new AudioAction((index, pcm) =>
        {
            _log.Check(_log.IsTalking, $"hop {index} outside a talk");
            _log.Check(pcm.SequenceEqual(_heard[index]), $"other samples in hop {index}");
            _hops.Add(index);
            Array.Clear(pcm);
        });
    }

    [Theory]
    [InlineData(0, 80)]
    [InlineData(195, 256)]
    [InlineData(300, 1000)]
    public void ItRunsFromTheLeadToTheEndOfEachTalk(int leadMilliseconds, int samplesPerRead)
    {
        _device.AddTalkAudioOutput(_output, leadMilliseconds);
        _device.Run(new Playback(TwoTurns, samplesPerRead));

        Assert.Equal(2, _log.Talks.Count);
        Assert.Equal(
            _log.Talks.SelectMany(talk => Hops(talk.Start - ((leadMilliseconds + 9) / 10), talk.End + LookAheadHops)),
            _hops);
    }

    [Fact]
    public void ItCatchesUpAtTwiceRealTime()
    {
        List<int> counts = [];
        _device.AddTalkAudioOutput(_output);
        _device.AddOutput(new FrameAction(_ => counts.Add(_hops.Count)));
        _device.Run(new Playback(TwoTurns));
        int[] steps = [.. counts.Zip(counts.Skip(1), (before, after) => after - before)];

        Assert.Equal(
            [.. Enumerable.Repeat(2, 20 + LookAheadHops), .. Enumerable.Repeat(1, 100)],
            steps.Skip((int)_log.Talks[0].Start).Take(124));
    }

    [Fact]
    public void ALeadReachesNeitherBeforeTheAudioNorIntoTheLastTalk()
    {
        _device.AddTalkAudioOutput(_output, 1000);
        _device.Run(new Playback(TwoTurns[4000..]));

        Assert.Equal(2, _log.Talks.Count);
        Assert.Equal(Hops(0, _log.Talks[1].End + LookAheadHops), _hops);
    }

    [Theory]
    [InlineData(0, 200)]
    [InlineData(100, 200)]
    [InlineData(100, 230)]
    public void NoneOfItIsFromTheLoudspeakersTime(int tailMilliseconds, int lastHop)
    {
        _device.Settings.SpeakerTailMilliseconds = tailMilliseconds;
        _device.AddTalkAudioOutput(_output, 1000);
        _device.Run(new Playback(TwoTurns[..28_000], 80)
        {
            BeforeRead = seconds =>
            {
                _device.SpeakerActive = Math.Round(seconds * 100) is >= 200 and double hop && hop <= lastHop;
            },
        });

        // The hop in which it stops may still hold its sound.
        Assert.Equal(2, _log.Talks.Count);
        Assert.Equal(
            [.. Hops(_log.Talks[0].Start - 100, 199), .. Hops(lastHop + 2 + (tailMilliseconds / 10), 349)],
            _hops);
    }

    /// <summary>The first loss falls while it is still catching up, and the last ends the talk.</summary>
    [Theory]
    [InlineData(150, 3)]
    [InlineData(220, 3)]
    [InlineData(220, 60)]
    public void ALossCostsOnlyWhatWasLost(int firstLost, int lostHops)
    {
        byte[] pcm = Pcm.ToInt16(TwoTurns);
        _device.AddTalkAudioOutput(_output, 1000);
        _device.Run(new ScriptedMicrophone()
            .Add(pcm[..(160 * firstLost)]).Add(pcm[(160 * firstLost)..(160 * 290)], 80 * lostHops));

        Assert.Equal(lostHops < HangMilliseconds / 10 ? 1 : 2, _log.Talks.Count);
        Assert.Equal(_heard.Keys.Where(hop => hop >= _log.Talks[0].Start - 100), _hops);
    }

    [Fact]
    public void APauseHandsOverTheRestAndASecondRunStartsAfresh()
    {
        _device.AddTalkAudioOutput(_output, 1000);
        _device.AddOutput(FrameAction.At(150, _device.Pause));
        _device.Run(new Playback(TwoTurns));
        Assert.Equal(Hops(_log.Talks[0].Start - 100, 150 + LookAheadHops), _hops);
        _hops.Clear();
        _device.Resume();
        _device.Run(new Playback(TwoTurns[4000..20_000]));

        Assert.Equal(2, _log.Talks.Count);
        Assert.Equal(Hops(0, 199), _hops);
    }

    [Fact]
    public void AnOutputThatThrowsIsReportedAndOneThatIsRemovedGetsNoMore()
    {
        int calls = 0;
        _device.AddTalkAudioOutput(new AudioAction((_, _) => throw new IOException($"{++calls}")));
        _device.AddTalkAudioOutput(_output);
        _device.AddOutput(FrameAction.At(380, () => _device.RemoveAudioOutput(_output)));
        _device.Run(new Playback(TwoTurns));

        Assert.Equal(Hops(_log.Talks[0].Start - 20, _log.Talks[0].End + LookAheadHops), _hops);
        Assert.Equal(_log.Talks.Sum(talk => talk.End - talk.Start + 21 + LookAheadHops), _log.Failures.Count);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1001)]
    public void ABadLeadIsRefused(int leadMilliseconds) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => _device.AddTalkAudioOutput(_output, leadMilliseconds));

    private static IEnumerable<long> Hops(long first, long last) =>
        Enumerable.Range((int)first, (int)(last - first + 1)).Select(hop => (long)hop);
}
