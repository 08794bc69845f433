using System.Buffers.Binary;

namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>
/// Where an MP3's recording begins and ends. miniaudio reads only some of the tags that say so, and therefore gets
/// the frames of audio alone.
/// </summary>
/// <param name="StartByte">The first frame of audio, after ID3 tags and the encoder's own frame.</param>
/// <param name="EndByte">Where the frames end. A closing ID3v1 tag would cost the last one.</param>
/// <param name="LeadInFrames">Decoded samples that precede the recording.</param>
/// <param name="Frames">The recording's length, if the encoder states it and no other file is joined on.</param>
internal readonly record struct Mp3Framing(long StartByte, long EndByte, int LeadInFrames, long? Frames)
{
    /// <summary>LAME's 576 samples, which other encoders come close to, and the decoder's: 138 ms at 8 kHz.</summary>
    public const int UsualLeadInFrames = 576 + DecoderDelayFrames;

    /// <summary>Of the filter bank, which is all that layers 1 and 2 have.</summary>
    public const int FilterBankLeadInFrames = 481;

    private const int DecoderDelayFrames = 529;
    private const int Id3v1Bytes = 128;
    private const int Id3v2HeaderBytes = 10;
    private const int LookBytes = 1 << 14;

    // From the start of the encoder's frame. A checksum may move the Xing tag two bytes on.
    private const int LatestTagAt = 38;

    /// <summary>The size of the ID3v2 tag that the bytes begin with; 0 if they begin with none.</summary>
    public static int Id3v2Bytes(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'I', (byte)'D', (byte)'3', _, _, var flags, var a, var b, var c, var d, ..]
            ? (Id3v2HeaderBytes * ((flags & 0x10) != 0 ? 2 : 1)) + ((a << 21) | (b << 14) | (c << 7) | d)
            : 0;

    public static Mp3Framing Of(Stream stream)
    {
        long start = 0;
        while (Id3v2Bytes(Read(stream, start, Id3v2HeaderBytes)) is > 0 and int tagBytes)
        {
            start += tagBytes;
        }

        bool endsWithTag = Read(stream, Math.Max(0, stream.Length - Id3v1Bytes), 3).SequenceEqual("TAG"u8);
        long end = stream.Length - (endsWithTag ? Id3v1Bytes : 0);
        ReadOnlySpan<byte> bytes = Read(stream, start, LookBytes);
        if (bytes.StartsWith("fLaC"u8) || bytes.StartsWith("OggS"u8))
        {
            return new(start, end, 0, null);
        }

        if (Mp3Frame.First(bytes) is not { } frame)
        {
            return new(Math.Min(start, end), end, UsualLeadInFrames, null);
        }

        start += frame.At;
        bytes = bytes.Slice(frame.At, frame.Bytes);
        ReadOnlySpan<byte> head = bytes[..Math.Min(bytes.Length, LatestTagAt + 4)];
        int xingAt = Math.Max(head.IndexOf("Xing"u8), head.IndexOf("Info"u8));
        return !frame.IsLayer3 ? new(start, end, FilterBankLeadInFrames, null)
            : xingAt >= 0 ? FromXing(stream, start, end, frame, bytes[xingAt..])
            : new(start + (head.IndexOf("VBRI"u8) >= 0 ? frame.Bytes : 0), end, UsualLeadInFrames, null);
    }

    /// <summary>Flags say which of four fields follow. LAME's extension, which ffmpeg writes too, comes next.</summary>
    private static Mp3Framing FromXing(Stream stream, long start, long end, Mp3Frame frame, ReadOnlySpan<byte> found)
    {
        const int DelayAt = 21;
        byte[] tag = [.. found, .. new byte[160]];
        int at = 8;
        uint? Field(int flag, int bytes) =>
            (tag[7] & flag) != 0 ? BinaryPrimitives.ReadUInt32BigEndian(tag.AsSpan((at += bytes) - bytes)) : null;

        (uint? count, uint? statedBytes, _, _) = (Field(1, 4), Field(2, 4), Field(4, 100), Field(8, 4));
        int delayAndPadding = BinaryPrimitives.ReadInt32BigEndian(tag.AsSpan(at + DelayAt - 1)) & 0xFFFFFF;
        (int delay, int padding) =
            char.IsAsciiLetter((char)tag[at]) ? (delayAndPadding >> 12, delayAndPadding & 0xFFF) : (0, 0);

        // No encoder is without delay: 0 means that whoever wrote the tag did not know it.
        int leadIn = delay == 0 ? UsualLeadInFrames : delay + DecoderDelayFrames;
        long? frames = (count * (long)frame.Samples) - leadIn - Math.Max(0, padding - DecoderDelayFrames);
        bool isWhole = statedBytes is uint bytes && !HasAudioAt(stream, start + bytes, end);
        return new(start + frame.Bytes, end, leadIn, isWhole && frames > 0 ? frames : null);
    }

    private static bool HasAudioAt(Stream stream, long position, long end)
    {
        ReadOnlySpan<byte> next = position < end ? Read(stream, position, LookBytes) : [];
        next = next.StartsWith("TAG"u8) && next.Length >= Id3v1Bytes ? next[Id3v1Bytes..] : next;
        return next.StartsWith("ID3"u8) || Mp3Frame.First(next) is not null;
    }

    private static ReadOnlySpan<byte> Read(Stream stream, long position, int count)
    {
        var bytes = new byte[count];
        stream.Position = Math.Min(position, stream.Length);
        return bytes.AsSpan(0, stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false));
    }
}
