namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>RIFF, RIFX, RF64 and BW64 WAVE files.</summary>
internal static class WavHeader
{
    private const int Extensible = 0xFFFE;

    /// <summary>Leaves the reader at the first sample.</summary>
    public static PcmLayout Read(ByteReader reader)
    {
        reader.BigEndian = reader.TakeTag() == "RIFX";
        reader.TakeUInt32();
        if (reader.TakeTag() is not "WAVE" and string form)
        {
            throw new ForeignFormatException(new($"this RIFF file holds '{form}', not WAVE audio", Demuxer: null));
        }

        PcmLayout? layout = null;
        long? longDataBytes = null;
        uint dataBytes = ChunkWalker.FindAudio(reader, "fmt ", "data", (tag, _) =>
        {
            if (tag == "fmt ")
            {
                layout = ReadFormat(reader);
            }
            else if (tag == "ds64")
            {
                reader.TakeUInt64();
                longDataBytes = reader.TakeUInt64() is < long.MaxValue and ulong bytes ? (long)bytes : null;
            }
        });
        return layout! with { DataBytes = dataBytes == uint.MaxValue ? longDataBytes : dataBytes };
    }

    private static PcmLayout ReadFormat(ByteReader reader)
    {
        long codec = reader.TakeUInt16();
        int channels = reader.TakeUInt16();
        uint rateHz = reader.TakeUInt32();
        reader.TakeUInt32();
        int frameBytes = reader.TakeUInt16();
        int bits = reader.TakeUInt16();
        if (codec == Extensible)
        {
            reader.Take(8);
            // The sub-format begins with the codec. In RIFX some writers swap it as 32 bits and some as 16.
            uint subFormat = reader.TakeUInt32();
            codec = reader.BigEndian && subFormat > ushort.MaxValue ? subFormat >> 16 : subFormat;
        }

        SampleKind kind = codec switch
        {
            1 => bits <= 8 ? SampleKind.Unsigned : SampleKind.Signed,
            3 => SampleKind.Float,
            6 => SampleKind.ALaw,
            7 => SampleKind.MuLaw,
            _ => throw new ForeignFormatException(
                new($"{CodecName(codec)} in WAV", "wav") { LeadInFrames = LeadInFrames(codec) }),
        };
        AudioLimits.CheckFormat(rateHz, channels);
        int sampleBytes = (bits + 7) / 8;
        if (bits == 24 && frameBytes == 4 * channels)
        {
            // ALSA writes these with the sample in the low bytes, and others in the high ones.
            throw DecodingMessages.Unsupported("24-bit audio in 4 bytes without an extensible header");
        }

        return new PcmLayout(SampleEncoding.Checked(kind, sampleBytes, reader.BigEndian), rateHz, channels);
    }

    private static int LeadInFrames(long codec) => codec switch
    {
        0x0050 => Mp3Framing.FilterBankLeadInFrames,
        0x0055 => Mp3Framing.UsualLeadInFrames,
        _ => 0,
    };

    private static string CodecName(long codec) => codec switch
    {
        0x0002 => "Microsoft ADPCM",
        0x0010 or 0x0017 => "OKI ADPCM",
        0x0011 => "IMA ADPCM",
        0x0014 or 0x0042 => "G.723",
        0x0022 => "TrueSpeech",
        0x0031 => "GSM 6.10",
        0x0040 => "G.721",
        0x0045 or 0x0064 => "G.726",
        0x0050 => "MPEG audio",
        0x0055 => "MP3",
        0x0065 or 0x028F => "G.722",
        0x0083 => "G.729",
        0x00FF or 0x1610 => "AAC",
        >= 0x0160 and <= 0x0163 => "Windows Media Audio",
        0x2000 => "AC-3",
        _ => $"codec 0x{codec:X4}",
    };
}
