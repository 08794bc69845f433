using System.Text;

namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>Tells a format from its first bytes. A name matters only for audio with no signature.</summary>
internal static class AudioFormats
{
    private const int SignatureBytes = 12;

    // The first packet of an Ogg stream, which names its codec, follows a page header of this length.
    private const int OggPacketStart = 28;

    /// <summary>Whether a file found in a folder is meant as audio, by its name or else by its content.</summary>
    public static bool LooksLikeAudio(string path)
    {
        if (Extension(path) is ".wav" or ".wave" or ".rf64" or ".flac" or ".ogg" or ".oga"
            or ".mp3" or ".aif" or ".aiff"
            or ".aifc" or ".au" or ".snd" or ".raw" or ".pcm" or ".aac" || EncodingByName(path) is not null)
        {
            return true;
        }

        try
        {
            // An empty length also keeps us from opening a FIFO, which would wait for a writer.
            using ByteReader? reader = new FileInfo(path).Length > 0 ? new ByteReader(File.OpenRead(path)) : null;
            string signature = reader is null ? "" : Signature(reader);
            return ByContent(signature) is not null && signature is not ['R', 'I', 'F', 'F', .., not 'E'];
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Reads the header. Dispose of the decoder, if it is disposable, before the reader.</summary>
    public static IAudioDecoder Open(ByteReader reader, string name, AudioOptions options)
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

        // Before the test for MP3, because quiet mu-law and PCM often begin with the bits of a frame's sync word.
        SampleEncoding? encoding = options.Encoding ?? EncodingByName(name)
            ?? (options.RateHz is not null && Extension(name) is ".raw" or ".pcm" or ""
                ? SampleEncoding.Signed16
                : null);
        if (encoding is not null)
        {
            return new PcmDecoder(reader, new PcmLayout(encoding, options.RateHz ?? AudioFile.RateHz, channels: 1));
        }

        return (Extension(name), signature) switch
        {
            (".raw" or ".pcm", _) => throw new InvalidDataException("headerless audio needs --encoding and --rate"),
            (_, ['\xFF', '\xF1' or '\xF9', ..]) => throw DecodingMessages.Unsupported("AAC"),
            (".mp3", _) or (_, ['\xFF', >= '\xE2' and <= '\xFD', ..]) => new MiniaudioDecoder(reader, "MP3"),
            _ => throw new InvalidDataException(
                "not WAV, FLAC, Ogg Vorbis, MP3, AIFF or AU audio; if it is headerless, give --encoding and --rate"),
        };
    }

    private static Func<ByteReader, IAudioDecoder>? ByContent(string signature) => signature.PadRight(4)[..4] switch
    {
        "RIFF" or "RIFX" or "RF64" or "BW64" => reader => new PcmDecoder(reader, WavHeader.Read(reader)),
        "FORM" => reader => new PcmDecoder(reader, AiffHeader.Read(reader)),
        ".snd" or "dns." or ".sd\0" or "\0ds." => reader => new PcmDecoder(reader, AuHeader.Read(reader)),
        "fLaC" => reader => new MiniaudioDecoder(reader, "FLAC"),
        ['I', 'D', '3', <= '\x04'] => reader => new MiniaudioDecoder(reader, "MP3"),
        "OggS" => OpenOgg,
        "caff" => Refuse("Core Audio (CAF)"),
        "riff" => Refuse("Wave64"),
        "wvpk" => Refuse("WavPack"),
        "NIST" => Refuse("NIST SPHERE"),
        "#!AM" => Refuse("AMR"),
        "\u001AE\u00DF\u00A3" => Refuse("WebM or Matroska"),
        "0&\u00B2u" => Refuse("Windows Media Audio"),
        _ when signature is [_, _, _, _, 'f', 't', 'y', 'p', ..] => Refuse("MP4 (AAC or ALAC)"),
        _ => null,
    };

    private static IAudioDecoder OpenOgg(ByteReader reader)
    {
        ReadOnlySpan<byte> page = reader.Peek(OggPacketStart + 4);
        return Encoding.Latin1.GetString(page.Length >= OggPacketStart + 4 ? page.Slice(OggPacketStart, 4) : []) switch
        {
            "\u007FFLA" => new MiniaudioDecoder(reader, "Ogg FLAC"),
            "Opus" => throw DecodingMessages.Unsupported("Opus"),
            "Spee" => throw DecodingMessages.Unsupported("Speex"),
            _ => new VorbisDecoder(reader),
        };
    }

    private static Func<ByteReader, IAudioDecoder> Refuse(string format) =>
        _ => throw DecodingMessages.Unsupported(format);

    private static SampleEncoding? EncodingByName(string name) => Extension(name) switch
    {
        ".ul" or ".ulaw" => SampleEncoding.MuLaw,
        ".al" or ".alaw" => SampleEncoding.ALaw,
        _ => null,
    };

    private static string Extension(string name) => Path.GetExtension(name).ToLowerInvariant();

    private static string Signature(ByteReader reader)
    {
        ReadOnlySpan<byte> bytes = reader.Peek(SignatureBytes);
        return Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, SignatureBytes)]);
    }
}
