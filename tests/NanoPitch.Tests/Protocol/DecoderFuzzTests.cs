using NanoPitch.Cli;
using NanoPitch.Cli.Monitor;
using NanoPitch.Desktop.Protocol;
using NanoPitch.Tests.Boards;
using Xunit.Abstractions;

namespace NanoPitch.Tests.Protocol;

/// <summary>
/// The streaming decoder against a plain reading of docs/protocol.md, and all of <c>monitor</c> behind it.
/// </summary>
public sealed class DecoderFuzzTests(ITestOutputHelper output)
{
    private static readonly byte[] Meaningful =
        [0xA5, 0x5A, 0x11, 0x12, 0x13, 0x14, 0x21, 0, 1, 2, 8, 14, 28, 162, 0x7F, 0x80, 0xFF];

    [Fact]
    public void AnyBytesInAnyReadsGiveTheModelsPackets()
    {
        byte[][][] realPacketsByType =
        [
            .. new Rig("stm32").At(1, sim => sim.Uart.Type("what\nmode audio\n")).Run().Uart.Packets
                .GroupBy(packet => packet[Packet.KindAt], (_, packets) => packets.ToArray()),
        ];
        long packetsFound = 0;
        int cases = Fuzz.Run(2000, random =>
        {
            byte[] stream = SomeStream(realPacketsByType, random);
            List<string> packets = [];
            var decoder =
                new PacketDecoder((type, payload) => packets.Add($"{(int)type} {Convert.ToHexString(payload)}"));
            foreach (byte[] read in stream.Chunk(1 << random.Next(13)))
            {
                decoder.Push(read);
            }

            decoder.Finish();
            Assert.Equal(Model(stream), packets);
            packetsFound += packets.Count;
            Show(stream, live: random.Next(50) == 0);
        });

        output.WriteLine($"{cases} cases, {packetsFound} packets");
        Assert.True(packetsFound > 5L * cases);
    }

    private static byte[] SomeStream(byte[][][] realPacketsByType, Random random)
    {
        List<byte> stream = [];
        for (int count = random.Next(40); count > 0; count--)
        {
            byte[] real = random.GetItems(random.GetItems(realPacketsByType, 1)[0], 1)[0];

            // Edits under a right CRC reach the code behind the check.
            List<byte> payload = [.. real[4..^2]];
            Fuzz.Mutate(payload, random, random.Next(3), Meaningful);
            byte[] body = [random.Next(10) == 0 ? (byte)random.Next(256) : real[2], (byte)payload.Count, .. payload];
            stream.AddRange([0xA5, 0x5A, .. body, (byte)Crc(body), (byte)(Crc(body) >> 8)]);
        }

        Fuzz.Mutate(stream, random, random.Next(8), Meaningful);
        return [.. stream];
    }

    private static void Show(byte[] stream, bool live)
    {
        var board = new BoardReceiver();
        var terminal = new Terminal(Stream.Null, Stream.Null, TextWriter.Null);
        IMonitorView view = live
            ? new LiveView(terminal, board, "fuzz")
            : new CsvView(terminal, board, keepUnvoiced: true, SpeechColumns.Decision);
        long lastIndex = -1;
        board.FrameReceived += frame =>
        {
            Assert.True(lastIndex < 0
                ? frame.Index >= 0
                : frame.LostBefore >= 0 && frame.Index == lastIndex + 1 + frame.LostBefore);
            lastIndex = frame.Index;
            view.Add(frame);
        };
        BoardNews.Follow(board, view.Note);
        board.ReplyReceived += (_, text) => Assert.DoesNotContain(text, char.IsControl);
        board.AudioReceived += (_, pcm) => Assert.Equal(160, pcm.Length);
        view.Show(() => board.Push(stream));
    }

    private static IEnumerable<string> Model(byte[] stream)
    {
        for (int at = 0; at + 6 <= stream.Length; at++)
        {
            (int kind, int length) = (stream[at + 2], stream[at + 3]);
            bool lengthFits = kind switch
            {
                0x11 => length is >= 8 and <= 50 && length % 6 == 2,
                0x12 => length >= 28,
                0x13 => length >= 1,
                0x14 => length == 162,
                _ => true,
            };
            int end = at + 4 + length;
            if (stream[at] == 0xA5 && stream[at + 1] == 0x5A && lengthFits && end + 2 <= stream.Length
                && Crc(stream[(at + 2)..end]) == stream[end] + (256 * stream[end + 1]))
            {
                if (kind / 16 == 1)
                {
                    yield return $"{kind % 16} {Convert.ToHexString(stream[(at + 4)..end])}";
                }

                at = end + 1;
            }
        }
    }

    private static int Crc(byte[] bytes)
    {
        int crc = 0xFFFF;
        foreach (byte next in bytes)
        {
            crc ^= next << 8;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = ((crc << 1) ^ (crc >= 0x8000 ? 0x1021 : 0)) & 0xFFFF;
            }
        }

        return crc;
    }
}
