using System.Buffers.Binary;

namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>What miniaudio gets wrong about where an MP3's audio begins and ends.</summary>
/// <param name="EndByte">Where the frames end. A closing ID3v1 tag would cost the last one.</param>
/// <param name="LeadInFrames">Decoded samples that precede the recording.</param>
/// <param name="ByteToHide">
/// In files joined end to end, the first one's tag, at whose length decoding would stop.
/// </param>
internal readonly record struct Mp3Framing(long EndByte, int LeadInFrames, long? ByteToHide)
{
    private const int Id3v1Bytes = 128;
    private const int Id3v2HeaderBytes = 10;

    // LAME's 576 samples, which other encoders come close to, and any decoder's 529: 138 ms at 8 kHz.
    private const int UsualDelayFrames = 576 + 529;

    public static Mp3Framing Of(Stream stream)
    {
        long firstFrame = 0;
        while (Read(stream, firstFrame, Id3v2HeaderBytes) is
        [
            (byte)'I', (byte)'D', (byte)'3', _, _, _, var a, var b, var c, var d,
        ])
        {
            firstFrame += Id3v2HeaderBytes + ((a << 21) | (b << 14) | (c << 7) | d);
        }

        // An encoder that knows its delay says so in the first frame, and miniaudio then removes it.
        ReadOnlySpan<byte> frame = Read(stream, firstFrame, 56);
        bool isLayer3 = frame is [0xFF, byte bits, ..] && (bits & 0xE6) == 0xE2;
        int tag = isLayer3 ? Math.Max(frame.IndexOf("Xing"u8), frame.IndexOf("Info"u8)) : -1;
        bool isJoined = tag >= 0 && HasMoreThanStated(stream, firstFrame, frame[tag..]);
        bool endsWithTag = Read(stream, Math.Max(0, stream.Length - Id3v1Bytes), 3).SequenceEqual("TAG"u8);
        stream.Position = 0;
        long endByte = stream.Length - (endsWithTag ? Id3v1Bytes : 0);

        // With its tag hidden, the first frame decodes as silence, twice as long in MPEG-1.
        return isJoined
            ? new(endByte, UsualDelayFrames + ((frame[1] & 0x08) != 0 ? 1152 : 576), firstFrame + tag)
            : new(endByte, isLayer3 && tag < 0 ? UsualDelayFrames : 0, null);
    }

    private static bool HasMoreThanStated(Stream stream, long firstFrame, ReadOnlySpan<byte> tag)
    {
        const int framesAndBytesFlags = 3;
        if (tag.Length < 16 || (tag[7] & framesAndBytesFlags) != framesAndBytesFlags)
        {
            return false;
        }

        ReadOnlySpan<byte> next =
            Read(stream, firstFrame + BinaryPrimitives.ReadUInt32BigEndian(tag[12..]), Id3v1Bytes + 3);
        next = next.StartsWith("TAG"u8) && next.Length >= Id3v1Bytes ? next[Id3v1Bytes..] : next;
        return next is [0xFF, >= 0xE2, ..] || next.StartsWith("ID3"u8);
    }

    private static ReadOnlySpan<byte> Read(Stream stream, long position, int count)
    {
        var bytes = new byte[count];
        stream.Position = Math.Min(position, stream.Length);
        return bytes.AsSpan(0, stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false));
    }
}
