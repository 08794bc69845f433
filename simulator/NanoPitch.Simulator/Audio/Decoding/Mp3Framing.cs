namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>What miniaudio gets wrong about where an MP3's audio begins and ends.</summary>
/// <param name="EndByte">Where the frames end. A closing ID3v1 tag would cost the last one.</param>
/// <param name="LeadInFrames">Decoded samples that precede the recording.</param>
internal readonly record struct Mp3Framing(long EndByte, int LeadInFrames)
{
    private const int Id3v1Bytes = 128;
    private const int Id3v2HeaderBytes = 10;

    // LAME's 576 samples, which other encoders come close to, and any decoder's 529: 138 ms at 8 kHz.
    private const int UsualDelayFrames = 576 + 529;

    public static Mp3Framing Of(Stream stream)
    {
        long firstFrame = 0;
        while (Read(stream, firstFrame, Id3v2HeaderBytes) is [(byte)'I', (byte)'D', (byte)'3', _, _, _, var a, var b, var c, var d])
        {
            firstFrame += Id3v2HeaderBytes + ((a << 21) | (b << 14) | (c << 7) | d);
        }

        // An encoder that knows its delay says so in the first frame, and miniaudio then removes it.
        ReadOnlySpan<byte> frame = Read(stream, firstFrame, 48);
        bool isLayer3 = frame is [0xFF, byte bits, ..] && (bits & 0xE6) == 0xE2;
        bool statesDelay = frame.IndexOf("Xing"u8) >= 0 || frame.IndexOf("Info"u8) >= 0;
        bool endsWithTag = Read(stream, Math.Max(0, stream.Length - Id3v1Bytes), 3).SequenceEqual("TAG"u8);
        stream.Position = 0;
        return new(stream.Length - (endsWithTag ? Id3v1Bytes : 0), isLayer3 && !statesDelay ? UsualDelayFrames : 0);
    }

    private static ReadOnlySpan<byte> Read(Stream stream, long position, int count)
    {
        var bytes = new byte[count];
        stream.Position = Math.Min(position, stream.Length);
        return bytes.AsSpan(0, stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false));
    }
}
