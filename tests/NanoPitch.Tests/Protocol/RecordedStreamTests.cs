using System.Text.Json;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Tests.Boards;

namespace NanoPitch.Tests.Protocol;

/// <summary>The receiver against tests/streams, which the web monitor's is held to as well.</summary>
public sealed class RecordedStreamTests
{
    private const int EarlyFramesAfterRestart = 2;

    private static readonly Story[] Stories = JsonSerializer.Deserialize<Story[]>(
        File.ReadAllText(Repository.PathOf("tests", "streams", "streams.json")), JsonSerializerOptions.Web)!;

    public static TheoryData<string> Names => [.. Stories.Select(story => story.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void AStreamGivesItsTimeline(string name)
    {
        Story story = Stories.Single(story => story.Name == name);
        StreamLog log = story.Play(story.Bytes);

        Assert.Equal(story.Places.Select(place => place.Index), log.Frames.Select(frame => frame.Index));
        Assert.Equal(
            story.Runs.Where(run => run.Restarted).Select(run => run.First),
            log.Frames.Where(frame => frame.Has(FrameFlags.Gap)).Select(frame => frame.Index));
        Assert.Equal((story.Restarts, story.Lost), (log.Receiver.Restarts, log.Receiver.LostFrames));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void NoOneDamagedPacketMovesTheTimeline(string name)
    {
        Story story = Stories.Single(story => story.Name == name);
        byte[] whole = story.Bytes;
        for (int at = 0, framesBefore = 0; at < whole.Length;)
        {
            int length = whole[at + Packet.LengthAt];
            int frames = (PacketType)(whole[at + Packet.KindAt] & 0xF) == PacketType.Frames
                ? (length - Packet.CounterBytes) / Packet.FrameBytes
                : 0;
            byte[] damaged = [.. whole];
            damaged[at + Packet.HeaderBytes] ^= 0x40;
            StreamLog log = story.Play(damaged);

            List<(long Index, bool FollowsRestart)> expected = [.. story.Places];
            expected.RemoveRange(framesBefore, frames);
            Assert.Equal((at, story.Restarts, expected.Count), (at, log.Receiver.Restarts, log.Frames.Count));
            Assert.True(
                expected.Zip(log.Frames).All(pair => pair.First.Index - pair.Second.Index is >= 0 and long early
                    && early <= (pair.First.FollowsRestart ? EarlyFramesAfterRestart : 0)),
                $"with the packet at byte {at} damaged");
            framesBefore += frames;
            at += Packet.HeaderBytes + length + Packet.CrcBytes;
        }
    }

    [Fact]
    public void AudioKeepsItsPlaceAcrossAnUnannouncedRestart()
    {
        byte[][] packets = [.. new Rig("stm32", board => board.UartMode = OutputMode.Audio).Run().Uart.Packets];
        var board = new BoardReceiver();
        List<long> hops = [];
        board.AudioReceived += (hop, _) => hops.Add(hop);
        board.Push([.. packets.Concat(packets[1..]).SelectMany(packet => packet)]);

        Assert.Equal(Enumerable.Range((int)hops[0], (int)board.Frames).Select(hop => (long)hop), hops);
    }

    [Fact]
    public void ABoardsPauseLosesNoFrames()
    {
        StreamLog log = new Rig("esp32").At(0.5, sim => sim.Uart.Type("pause\n"))
            .At(2, sim => sim.Uart.Type("resume\n")).Run().Uart;

        Assert.InRange(log.Frames.Sum(frame => frame.LostBefore), 130, 170);
        Assert.Equal(0, log.Receiver.LostFrames);
    }

    [FactNeeding(Needs.Shared)]
    public void TheReportedCaptureLosesNothing()
    {
        RunResult result = Tool.Run(
            "monitor", "--input", Path.Combine(Repository.Shared, "cases", "files", "restart-without-status.bin"));

        Assert.All(result.Succeeded().OutputLines[1..], row => Assert.EndsWith(",0", row, StringComparison.Ordinal));
        Assert.Single(result.ErrorLines, line => line.Contains("restarted", StringComparison.Ordinal));
    }

    private sealed record Run(long First, int Frames, bool Restarted);

    private sealed record Story(string Name, int[] Reconnections, long Lost, Run[] Runs)
    {
        public byte[] Bytes => File.ReadAllBytes(Repository.PathOf("tests", "streams", Name + ".bin"));

        public int Restarts => Runs.Count(run => run.Restarted);

        public IEnumerable<(long Index, bool FollowsRestart)> Places => Runs.SelectMany((run, at) =>
            Enumerable.Range(0, run.Frames).Select(n => (run.First + n, Runs[..(at + 1)].Any(one => one.Restarted))));

        public StreamLog Play(byte[] bytes)
        {
            var log = new StreamLog();
            foreach ((int start, int end) in Reconnections.Prepend(0).Zip(Reconnections.Append(bytes.Length)))
            {
                log.Receive(bytes.AsSpan(start..end));
                log.Receiver.Finish();
            }

            return log;
        }
    }
}
