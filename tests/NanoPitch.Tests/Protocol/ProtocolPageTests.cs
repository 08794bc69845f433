using System.Text;
using System.Text.RegularExpressions;
using NanoPitch.Native;
using NanoPitch.Simulator.Protocol;
using NanoPitch.Tests.Boards;
using NanoPitch.Tests.Firmware;

namespace NanoPitch.Tests.Protocol;

/// <summary>The examples of docs/protocol.md are what the firmware sends, and decode to what the page says.</summary>
public sealed partial class ProtocolPageTests
{
    private static readonly string Page =
        File.ReadAllText(Repository.PathOf("docs", "protocol.md")).ReplaceLineEndings("\n");
    private static readonly string[] Examples =
        [.. HexBlock().Matches(Page).Select(block => string.Concat(block.Groups[1].Value.Where(char.IsAsciiHexDigit)))];

    private static readonly PitchFrame[] Frames =
    [
        Frame(1000, 220_500, 31_130, -23, FrameFlags.Voiced),
        Frame(1001, 221_000, 8192, -3, FrameFlags.Clipped),
    ];

    [Fact]
    public void TheFirmwareSendsEveryExample()
    {
        var link = new ScriptedLink();
        link.Type("status\n"u8);
        var device = new PitchDevice(
            new PitchSettings { Method = PitchMethod.Complex, MinHz = 80, MaxHz = 300, Threshold = 0.6f });
        device.AddUart(link, 460_800, OutputMode.Binary);
        device.Run(new ScriptedMicrophone().Add(Simulator.Audio.Pcm.ToInt16(Glide.Samples.AsSpan(0, 800))));

        byte[][] sent =
        [
            Send(LinkProfile.Uart(460_800), OutputMode.Binary)[0],
            Send(LinkProfile.Ble(), OutputMode.Binary)[0],
            link.Log.Writes[0],
            link.Log.Writes.Single(packet => packet[Packet.KindAt] == 0x13),
        ];
        Assert.Equal(string.Join('\n', sent.Select(Convert.ToHexString)), string.Join('\n', Examples));
    }

    [Fact]
    public void TheExamplesDecodeToWhatThePageSays()
    {
        StreamLog[] received = [.. Examples.Select(Receive)];
        var voiced = new ReceivedFrame(1000, 220_500, 31_130, -23, FrameFlags.Voiced, 0);

        Assert.Equal([voiced], received[0].Frames);
        Assert.Equal([voiced, new ReceivedFrame(1001, 221_000, 8192, -3, FrameFlags.Clipped, 0)], received[1].Frames);
        Assert.Equal(
            [new BoardStatus(0, 0, 0, 0, 80, 300, 600, PitchMethod.Complex, OutputMode.Binary, true, 0, 8, 4)],
            received[2].Statuses);
        Assert.Equal([ReplyCode.Ok], received[3].Replies);
    }

    [Fact]
    public void TheLinesAreThoseOfTextMode()
    {
        var status = new StatusLine();
        int length;
        do
        {
            length = status.Continue(Convert.FromHexString(Examples[2]));
        }
        while (length == 0);

        byte[][] lines = [.. Send(LinkProfile.Uart(460_800), OutputMode.Text), status.Bytes[..length]];
        Assert.All(lines, line => Assert.Contains(
            Encoding.ASCII.GetString(line).Replace("\r\n", "\n"), Page, StringComparison.Ordinal));
    }

    [Fact]
    public void TheLongestStatusLineFits()
    {
        byte[] largest = [.. Enumerable.Repeat((byte)0xFF, 34)];
        var status = new StatusLine();
        int length = Enumerable.Range(0, 100).Select(_ => status.Continue(largest)).First(bytes => bytes > 0);

        Assert.Equal(
            "# frame=4294967295 overruns=4294967295 lost_ms=4294967295 dropped=4294967295 fmin=65535 "
            + "fmax=65535 threshold=65.535 method=255 signal=255 slot=255\r\n",
            Encoding.ASCII.GetString(status.Bytes, 0, length));
    }

    [Fact]
    public void EveryReplyIsListed()
    {
        var replies = new Replies();
        Assert.All(Enum.GetValues<ReplyCode>().Except([ReplyCode.None]), code => Assert.Contains(
            $"| {(int)code} | `{Encoding.ASCII.GetString(replies.Encode(code, OutputMode.Text))[2..^2]}` |", Page,
            StringComparison.Ordinal));
    }

    [Fact]
    public void TheCrcHasItsStandardCheckValue() => Assert.Equal(0x29B1, Core.Crc16("123456789"u8.ToArray(), 0, 9));

    private static PitchFrame Frame(int number, int millihertz, int confidenceQ15, int levelDb, FrameFlags flags) =>
        new()
        {
            Number = number,
            PitchMillihertz = millihertz,
            ConfidenceQ15 = confidenceQ15,
            LevelDbQ8 = levelDb * 256,
            Flags = flags,
        };

    private static StreamLog Receive(string hex)
    {
        var log = new StreamLog();
        log.Receive(Convert.FromHexString(hex));
        return log;
    }

    private static List<byte[]> Send(LinkProfile profile, OutputMode mode)
    {
        var link = new ScriptedLink();
        var sender = new FrameSender(
            new Transmitter(link, profile), profile, new PitchTracker(new PitchSettings(), new FrameLog()));
        byte[] encoded = Packet.Create(PacketType.Frames, Packet.CounterBytes + Packet.FrameBytes);
        foreach (PitchFrame frame in Frames)
        {
            Packet.EncodeFrame(frame, encoded);
            sender.Send(frame, encoded, mode, mustWait: false);
        }

        return link.Log.Writes;
    }

    [GeneratedRegex("```hex\n([^`]*)```")]
    private static partial Regex HexBlock();
}
