using System.Text;

namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>Tells a format from its first bytes. A name matters only for audio with no signature.</summary>
internal static class AudioFormats
{
    public static readonly ForeignFormat Gsm = new("GSM 6.10", "gsm");

    private const int SignatureBytes = 12;

    // The first packet of an Ogg stream, which names its codec, follows a page header of this length.
    private const int OggPacketStart = 28;
    private const int OggLongestHeaderBytes = 27 + 255;
    private const int TransportPacketBytes = 188;
    private const int GsmFrameBytes = 33;
    private const int GsmFramesTested = 12;

    /// <summary>Whether a file found in a folder is meant as audio, by its name or else by its content.</summary>
    public static bool LooksLikeAudio(string path)
    {
        if (FileExtensions.MeansAudio(FileExtensions.Of(path)))
        {
            return true;
        }

        try
        {
            // An empty length also keeps us from opening a FIFO, which would wait for a writer.
            using ByteReader? reader = new FileInfo(path).Length > 0 ? new ByteReader(File.OpenRead(path)) : null;
            string signature = reader is null ? "" : Signature(reader);
            bool isOtherRiff = signature is ['R', 'I', 'F', 'F', ..] && signature[^4..] is not ("WAVE" or "AVI ");
            return (ByContent(signature) is not null && !isOtherRiff)
                || (reader is not null && BeginsAsTransportStream(reader));
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Reads the header. Dispose of the decoder, if it is disposable, before the reader.</summary>
    public static IAudioDecoder Open(ByteReader reader, string name, AudioOptions options)
    {
        try
        {
            IAudioDecoder decoder = OpenOurselves(reader, FileExtensions.Of(name), options);
            reader.ForgetStart();
            return decoder;
        }
        catch (ForeignFormatException foreign)
        {
            reader.Rewind();
            return new FfmpegDecoder(reader, foreign.Format, name, options);
        }
    }

    /// <exception cref="ForeignFormatException">The format is left to ffmpeg.</exception>
    public static IAudioDecoder OpenOurselves(ByteReader reader, string extension, AudioOptions options)
    {
        string signature = Signature(reader);
        if (signature.Length == 0)
        {
            throw new InvalidDataException("the input is empty");
        }

        if (ByContent(signature) is { } open)
        {
            return open(reader);
        }

        // No --encoding is right for these, and in a batch it is meant for other files.
        if (FileExtensions.Compressed(extension) is { } compressed)
        {
            throw new ForeignFormatException(compressed);
        }

        if (FileExtensions.Undecodable(extension) is { } codec)
        {
            throw DecodingMessages.Unsupported(codec);
        }

        // Before the test for MP3, because quiet mu-law and PCM often begin with the bits of a frame's sync word.
        (SampleEncoding Encoding, int RateHz)? named = FileExtensions.Uncompressed(extension);
        bool mayBeRaw = extension is ".raw" or ".pcm" or "";
        if ((options.Encoding ?? named?.Encoding
            ?? (options.RateHz is not null && mayBeRaw ? SampleEncoding.Signed16 : null)) is { } encoding)
        {
            int rateHz = options.RateHz ?? named?.RateHz ?? AudioFile.RateHz;
            return new PcmDecoder(reader, new PcmLayout(encoding, rateHz, channels: 1));
        }

        return (extension, signature) switch
        {
            _ when BeginsAsGsm(reader) => throw new ForeignFormatException(Gsm),
            (".raw" or ".pcm", _) =>
                throw new InvalidDataException("headerless PCM or G.711 needs --encoding and --rate"),
            _ when BeginsAsTransportStream(reader) => throw new ForeignFormatException(new("MPEG-TS", "mpegts")),
            (_, ['\xFF', '\xF1' or '\xF9', ..]) => throw new ForeignFormatException(Adts),
            (".mp3" or ".mp2", _) or (_, ['\xFF', >= '\xE2' and <= '\xFD', ..]) => new MiniaudioDecoder(reader, "MP3"),
            _ => throw new ForeignFormatException(new(
                "not WAV, FLAC, MP3 or any other audio format that is known"
                + (mayBeRaw ? "; if it is headerless PCM or G.711, give --encoding and --rate" : ""),
                Demuxer: null)),
        };
    }

    // Every encoder begins with at least one frame of 1,024.
    private static ForeignFormat Adts => new("AAC", "aac") { LeadInFrames = 1024 };

    private static Func<ByteReader, IAudioDecoder>? ByContent(string signature) => signature.PadRight(4)[..4] switch
    {
        "RIFF" when signature is [.., 'A', 'V', 'I', ' '] => Foreign("AVI", "avi"),
        "RIFF" or "RIFX" or "RF64" or "BW64" => reader => new PcmDecoder(reader, WavHeader.Read(reader)),
        "FORM" => reader => new PcmDecoder(reader, AiffHeader.Read(reader)),
        ".snd" or "dns." or ".sd\0" or "\0ds." => reader => new PcmDecoder(reader, AuHeader.Read(reader)),
        "NIST" when signature.StartsWith("NIST_1A", StringComparison.Ordinal) =>
            reader => new PcmDecoder(reader, SphereHeader.Read(reader)),
        "fLaC" => reader => new MiniaudioDecoder(reader, "FLAC"),
        ['I', 'D', '3', <= '\x04'] => OpenTagged,
        "OggS" => OpenOgg,
        "caff" => Foreign("Core Audio (CAF)", "caf"),
        "FLV\u0001" => Foreign("Flash Video", "flv"),
        "\0\0\u0001\u00BA" when signature is [_, _, _, _, >= '\x21' and <= '\x7F', ..] =>
            Foreign("MPEG video", "mpeg"),
        "riff" => Foreign("Wave64", "w64"),
        "wvpk" => Foreign("WavPack", "wv"),
        "#!AM" => Foreign("AMR", "amr"),
        "#!iL" => Foreign("iLBC", "ilbc"),
        "TTA1" => Foreign("True Audio", "tta"),
        "MAC " when signature is [_, _, _, _, _, '\x0E' or '\x0F', ..] => Foreign("Monkey's Audio", "ape"),
        "\u001AE\u00DF\u00A3" => Foreign("WebM or Matroska", "matroska"),
        "0&\u00B2u" => Foreign("Windows Media Audio", "asf"),
        _ when signature is [_, _, _, _, 'f', 't', 'y', 'p', .. var brand]
            && brand is not ("heic" or "heix" or "mif1" or "avif" or "crx ") => Foreign("MP4 (M4A or 3GP)", "mov"),
        _ when signature is [_, _, _, _, _, _, _, _, ..] && signature[4..8] is "moov" or "mdat" or "wide" =>
            Foreign("QuickTime", "mov"),
        _ => null,
    };

    /// <summary>An ID3 tag may also stand before AAC.</summary>
    private static MiniaudioDecoder OpenTagged(ByteReader reader)
    {
        const int LongestLook = 1 << 15;
        int tagBytes = Mp3Framing.Id3v2Bytes(reader.Peek(SignatureBytes));
        ReadOnlySpan<byte> start = tagBytes < LongestLook ? reader.Peek(tagBytes + 2) : [];
        return start.Length > tagBytes && start[tagBytes..] is [0xFF, 0xF1 or 0xF9, ..]
            ? throw new ForeignFormatException(Adts)
            : new MiniaudioDecoder(reader, "MP3");
    }

    private static IAudioDecoder OpenOgg(ByteReader reader)
    {
        // Each of several streams, such as video or a second language, begins with a page that has this flag.
        const int FlagsAt = 5, BeginsStream = 2;
        int firstBytes = Math.Min(OggTail.PageBytes(reader.Peek(OggLongestHeaderBytes)) ?? 0, 1 << 15);
        ReadOnlySpan<byte> start = reader.Peek(firstBytes + FlagsAt + 1);
        ReadOnlySpan<byte> second = firstBytes > 0 && start.Length > firstBytes + FlagsAt ? start[firstBytes..] : [];
        bool hasSeveral = second.StartsWith("OggS"u8) && (second[FlagsAt] & BeginsStream) != 0;
        string codec =
            start.Length >= OggPacketStart + 4 ? Encoding.Latin1.GetString(start.Slice(OggPacketStart, 4)) : "";
        return codec switch
        {
            "\u007FFLA" when !hasSeveral => new MiniaudioDecoder(reader, "Ogg FLAC"),
            "\u0001vor" or "" when !hasSeveral => new VorbisDecoder(reader),
            "Opus" => throw new ForeignFormatException(new("Opus", "ogg")),
            "Spee" => throw new ForeignFormatException(new("Speex", "ogg")),
            _ => throw new ForeignFormatException(new("Ogg file", "ogg")),
        };
    }

    /// <summary>Every packet begins with 0x47, and not every byte is that.</summary>
    private static bool BeginsAsTransportStream(ByteReader reader)
    {
        const int PacketsTested = 4, Sync = 0x47;
        byte[] start = reader.Peek(1) is [Sync, not Sync, ..]
            ? reader.Peek(PacketsTested * TransportPacketBytes).ToArray()
            : [];
        return start.Chunk(TransportPacketBytes).Take(PacketsTested).Count(part => part[0] == Sync) == PacketsTested;
    }

    /// <summary>Every frame begins with 0xD. So may quiet A-law, but then nearly all its bytes are alike.</summary>
    private static bool BeginsAsGsm(ByteReader reader)
    {
        byte[] start = reader.Peek(GsmFramesTested * GsmFrameBytes).ToArray();
        byte[][] frames = [.. start.Chunk(GsmFrameBytes).Take(GsmFramesTested)];
        return start.Length >= GsmFramesTested * GsmFrameBytes
            && frames.All(frame => frame[0] >> 4 == 0xD && frame.Count(part => (part & 0x70) == 0x50) < 24);
    }

    private static Func<ByteReader, IAudioDecoder> Foreign(string name, string demuxer) =>
        _ => throw new ForeignFormatException(new(name, demuxer));

    private static string Signature(ByteReader reader)
    {
        ReadOnlySpan<byte> bytes = reader.Peek(SignatureBytes);
        return Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, SignatureBytes)]);
    }
}
