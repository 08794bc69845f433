using System.Text;
using System.Text.RegularExpressions;
using NanoPitch.Desktop;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Native;
using NanoPitch.Tests.Boards;
using NanoPitch.Tests.Device;
using NanoPitch.Tests.Firmware;

namespace NanoPitch.Tests.Protocol;

/// <summary>The examples of docs/protocol.md are what the firmware sends, and decode to what the page says.</summary>
public sealed partial class ProtocolPageTests
{
    private const long ExampleId = 0x02_00_00_A1_B2_C4;

    private static readonly string Page =
        File.ReadAllText(Repository.PathOf("docs", "protocol.md")).ReplaceLineEndings("\n");
    private static readonly string[] Examples =
        [.. HexBlock().Matches(Page).Select(block => string.Concat(block.Groups[1].Value.Where(char.IsAsciiHexDigit)))];

    private static readonly PitchFrame[] Frames =
    [
        Frame(1000, 220_500, 31_130, -23, FrameFlags.Voiced | FrameFlags.Speech),
        Frame(1001, 221_000, 8192, -3, FrameFlags.Clipped),
    ];

    [Fact]
    public void TheFirmwareSendsEveryExample()
    {
        var link = new ScriptedLink();
        link.Type("status\n"u8);
        Play(link, OutputMode.Binary);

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
        var voiced = new ReceivedFrame(1000, 220_500, 31_130, -23, FrameFlags.Voiced | FrameFlags.Speech, 0);

        Assert.Equal([voiced], received[0].Frames);
        Assert.Equal([voiced, new ReceivedFrame(1001, 221_000, 8192, -3, FrameFlags.Clipped, 0)], received[1].Frames);
        BoardStatus status = Assert.Single(received[2].Statuses);
        Assert.Equal(
            new BoardStatus(0, 0, 0, 0, 80, 300, 600, PitchMethod.Complex, OutputMode.Binary, true, 0, 8, 4),
            status with { Details = null });
        Assert.Equal(
            new BoardDetails(
                new Version(1, 1, 0), ExampleId, PitchOptions.None, VoicingMode.MethodDefault, false, false, false,
                StoreState.None, -1, "hysteresis 0.05, near-talker off, talker-level off, speaker-tail 200, "
                + "speech-threshold 0.9, speech-release 0.5, speech-hang 300, speech-network on")
            {
                DecidesSpeech = true,
            },
            status.Details);
        Assert.Equal([ReplyCode.Ok], received[3].Replies);
    }

    [Fact]
    public void TheLinesAreThoseOfTextMode()
    {
        var link = new ScriptedLink();
        Play(link, OutputMode.Text);

        byte[][] lines = [.. Send(LinkProfile.Uart(460_800), OutputMode.Text), link.Log.Writes[0]];
        Assert.All(lines, line => Assert.Contains(
            Encoding.ASCII.GetString(line).Replace("\r\n", "\n"), Page, StringComparison.Ordinal));
    }

    [Fact]
    public void TheLongestStatusLineFits()
    {
        var device = new PitchDevice(new PitchSettings
        {
            Method = PitchMethod.AcfAdaptive,
            MinHz = 499,
            TalkerLevelDb = -90,
            SpeakerTailMilliseconds = 5000,
            SpeechThreshold = 1,
            SpeechReleaseThreshold = 1,
            SpeechHangMilliseconds = 5000,
        });
        (device.Status.Overruns, device.Status.LostSamples) = (-1, 8L * uint.MaxValue);
        var line = new byte[StatusLine.MostBytes];
        int length = new StatusLine(device).Encode(line, -1, -1);

        Assert.Equal(
            "# frame=4294967295 overruns=4294967295 lost_ms=4294967295 dropped=4294967295 fmin=499 fmax=500 "
            + $"threshold=0.500 method=11 signal=1 slot=0 version={device.Status.Version} id=000000000000 options=0 "
            + "voicing=0 paused=0 speaker=0 measuring=0 store=0 load=-1 hysteresis=0.050 near-talker=0 "
            + "talker-level=-90.00 speaker-tail=5000 speech-threshold=1.000 speech-release=1.000 speech-hang=5000 "
            + "speech-network=1\r\n",
            Encoding.ASCII.GetString(line, 0, length));
    }

    [Fact]
    public void EveryReplyAndCommandIsListed()
    {
        var link = new ScriptedLink();
        Dictionary<string, ReplyCode> replies = [];
        link.Log.Receiver.ReplyReceived += (code, text) => replies[text] = code;
        link.Type("what\n"u8);
        Play(link, OutputMode.Binary);
        string[] names = replies.Keys.Single().Split("are ")[1].Split(", ");
        link.Type(Ascii.Bytes(string.Concat(names.Select(name => $"{name} ?\n"))));
        link.Type(Ascii.Bytes($"status\nmode audio\nsave\n{new string('x', 41)}\n"));
        Play(link, OutputMode.Binary, 115_200);
        link.Type("save\n"u8);
        Play(link, OutputMode.Binary, store: new MemoryStore { BytesUntilFailure = 0 });

        Assert.Equal(Enum.GetValues<ReplyCode>(), replies.Values.Distinct().Order());
        Assert.All(names, name => Assert.Matches($"\n\\| `{name}[ `]", Page));
        Assert.All(
            replies.Where(reply => reply.Value != ReplyCode.BadArgument),
            reply => Assert.Contains($"| {(int)reply.Value} | `{reply.Key}` |", Page, StringComparison.Ordinal));
        Assert.Contains(replies, reply => reply.Value == ReplyCode.BadArgument && Page.Contains($"`{reply.Key}` |"));
    }

    [Fact]
    public void TheCrcHasItsStandardCheckValue() => Assert.Equal(0x29B1, Core.Crc16("123456789"u8.ToArray(), 0, 9));

    private static void Play(ScriptedLink link, OutputMode mode, int baudRate = 460_800, ISettingsStore? store = null)
    {
        Core.ChipId = ExampleId;
        var device = new PitchDevice(new PitchSettings
        {
            Method = PitchMethod.Complex,
            MinHz = 80,
            MaxHz = 300,
            Threshold = 0.6f,
            SpeechThreshold = 0.9f,
            SpeechReleaseThreshold = 0.5f,
            SpeechHangMilliseconds = 300,
        });
        Core.ChipId = 0;
        device.AddUart(link, baudRate, mode);
        if (store is not null)
        {
            device.UseStore(store);
        }

        byte[] audio = Pcm.ToInt16(Glide.Samples);
        device.Run(new ScriptedMicrophone().Add(audio).Add(audio));
    }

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
        var transmitter = new Transmitter(link, profile) { IsBusy = false, ListenerIsNew = false };
        var tracker = new PitchTracker(new PitchSettings(), new FrameLog());
        var sender = new FrameSender(transmitter, profile, new HopPackets(tracker)) { Mode = mode };
        foreach (PitchFrame frame in Frames)
        {
            sender.Send(frame, (int)frame.Index, isPut: false);
        }

        return link.Log.Writes;
    }

    [GeneratedRegex("```hex\n([^`]*)```")]
    private static partial Regex HexBlock();
}
