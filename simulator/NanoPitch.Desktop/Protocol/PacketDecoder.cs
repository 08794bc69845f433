using System.Buffers.Binary;
using NanoPitch.Native;

namespace NanoPitch.Desktop.Protocol;

/// <summary>
/// Finds packets in a stream of bytes. After any damage it looks again from the very next byte, since a good packet
/// may begin inside a bad one. Types that it does not know are passed on.
/// </summary>
internal sealed class PacketDecoder(Action<PacketType, ReadOnlySpan<byte>> takePayload)
{
    private readonly byte[] _buffer = new byte[4096];
    private int _count;

    /// <summary>Bytes that were part of no intact packet.</summary>
    public long SkippedBytes { get; private set; }

    /// <summary>The version of the last intact packet that was too new to read, if there was one.</summary>
    public int? UnreadableVersion { get; private set; }

    public void Push(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int taken = Math.Min(bytes.Length, _buffer.Length - _count);
            bytes[..taken].CopyTo(_buffer.AsSpan(_count));
            bytes = bytes[taken..];
            _count += taken;
            Scan(hasEnded: false);
        }
    }

    /// <summary>Ends the stream, which frees the packets that wait behind a false start.</summary>
    public void Finish() => Scan(hasEnded: true);

    private static bool CanHold(int kind, int payloadBytes) => (PacketType)(kind & 0xF) switch
    {
        _ when kind >> 4 != Packet.Version => true,
        PacketType.Frames =>
            Math.DivRem(payloadBytes - Packet.CounterBytes, Packet.FrameBytes) is ( >= 1 and <= Packet.MostFrames, 0),
        PacketType.Status => payloadBytes >= StatusLayout.LeastPayloadBytes,
        PacketType.Reply => payloadBytes >= 1,
        PacketType.Audio => payloadBytes == Packet.CounterBytes + Packet.AudioBytes,
        _ => true,
    };

    private void Scan(bool hasEnded)
    {
        int at = 0;
        while (at < _count)
        {
            int? length = IntactLength(at);
            if (length is null && !hasEnded)
            {
                break;
            }

            if (length > 0)
            {
                Deliver(_buffer.AsSpan(at, length.Value));
                at += length.Value;
            }
            else
            {
                SkippedBytes++;
                at++;
            }
        }

        _buffer.AsSpan(at.._count).CopyTo(_buffer);
        _count -= at;
    }

    /// <summary>The length of the packet that starts here; 0 if none does; null if more bytes must tell.</summary>
    private int? IntactLength(int at)
    {
        ReadOnlySpan<byte> rest = _buffer.AsSpan(at.._count);
        if (rest is not ([Packet.FirstSync] or [Packet.FirstSync, Packet.SecondSync, ..]))
        {
            return 0;
        }

        if (rest.Length < Packet.HeaderBytes)
        {
            return null;
        }

        if (!CanHold(rest[Packet.KindAt], rest[Packet.LengthAt]))
        {
            return 0;
        }

        int end = Packet.HeaderBytes + rest[Packet.LengthAt];
        if (rest.Length < end + Packet.CrcBytes)
        {
            return null;
        }

        int crc = Core.Crc16(_buffer, at + Packet.KindAt, end - Packet.KindAt);
        return crc == BinaryPrimitives.ReadUInt16LittleEndian(rest[end..]) ? end + Packet.CrcBytes : 0;
    }

    private void Deliver(ReadOnlySpan<byte> packet)
    {
        int version = packet[Packet.KindAt] >> 4;
        if (version == Packet.Version)
        {
            takePayload((PacketType)(packet[Packet.KindAt] & 0xF), packet[Packet.HeaderBytes..^Packet.CrcBytes]);
        }
        else
        {
            UnreadableVersion = version;
        }
    }
}
