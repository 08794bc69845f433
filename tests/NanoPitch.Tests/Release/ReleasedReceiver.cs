using System.Buffers.Binary;
using System.Globalization;

namespace NanoPitch.Tests.Release;

/// <summary>
/// All that the released monitors take for granted of an undamaged stream; anything else fails an assertion. It shares
/// no code or constant with the firmware, so it does not follow when that changes.
/// </summary>
internal sealed class ReleasedReceiver
{
    private const int StatusBytes = 28;

    public ReleasedReceiver(ReadOnlySpan<byte> stream)
    {
        while (!stream.IsEmpty)
        {
            int end = 4 + stream[3];
            Assert.Equal((0xA5, 0x5A, 1), (stream[0], stream[1], stream[2] >> 4));
            Assert.Equal(Crc(stream[2..end]), BinaryPrimitives.ReadUInt16LittleEndian(stream[end..]));
            Take(stream[2] & 0xF, stream[4..end]);
            stream = stream[(end + 2)..];
        }
    }

    /// <summary>The frames, in the columns of the released <c>nanopitch monitor</c>.</summary>
    public List<string> Rows { get; } = [];

    /// <summary>The part of each status that the releases read.</summary>
    public List<byte[]> Statuses { get; } = [];

    public List<int> ReplyCodes { get; } = [];

    /// <summary>The frame number of each audio packet.</summary>
    public List<int> AudioHops { get; } = [];

    private static ushort Crc(ReadOnlySpan<byte> bytes)
    {
        int crc = 0xFFFF;
        foreach (byte next in bytes)
        {
            crc ^= next << 8;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ ((crc & 0x8000) != 0 ? 0x1021 : 0);
            }
        }

        return (ushort)crc;
    }

    private void Take(int type, ReadOnlySpan<byte> payload)
    {
        switch (type)
        {
            case 1:
                Assert.Contains(payload.Length, Enumerable.Range(1, 8).Select(frames => 2 + (6 * frames)));
                Assert.Equal(Rows.Count, BinaryPrimitives.ReadUInt16LittleEndian(payload));
                Array.ForEach([.. payload[2..].ToArray().Chunk(6)], TakeFrame);
                break;
            case 2:
                // Any other number would be read as a restart, or as lost frames.
                Assert.Equal(Rows.Count, BinaryPrimitives.ReadInt32LittleEndian(payload));
                Statuses.Add(payload[..StatusBytes].ToArray());
                break;
            case 3:
                ReplyCodes.Add(payload[0]);
                break;
            case 4:
                Assert.Equal(162, payload.Length);
                AudioHops.Add(BinaryPrimitives.ReadUInt16LittleEndian(payload));
                break;
        }
    }

    private void TakeFrame(byte[] frame)
    {
        int word = BinaryPrimitives.ReadInt32LittleEndian(frame);
        int Flag(int bit) => (word >> bit) & 1;
        double hz = Math.Floor((Flag(20) * (word & 0xFFFFF) / 1000.0 * 100) + 0.5) / 100;
        decimal confidence = (BinaryPrimitives.ReadUInt16LittleEndian(frame.AsSpan(3)) & 0x7FFF) / 32768m;
        Rows.Add(string.Create(
            CultureInfo.InvariantCulture,
            $"{Rows.Count / 100m:F3},{hz:F2},{confidence:F3},{Flag(20)},{(sbyte)frame[5]},"
            + $"{Flag(21)},{Flag(22)},{Flag(23)},0"));
    }
}
