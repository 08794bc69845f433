namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>AIFF, and AIFF-C with uncompressed or G.711 samples.</summary>
internal static class AiffHeader
{
    private const int SoundHeaderBytes = 8;

    /// <summary>Leaves the reader at the first sample.</summary>
    public static PcmLayout Read(ByteReader reader)
    {
        reader.BigEndian = true;
        reader.Take(8);
        string form = reader.TakeTag();
        if (form is not ("AIFF" or "AIFC"))
        {
            throw new ForeignFormatException(new($"this IFF file holds '{form}', not AIFF audio", Demuxer: null));
        }

        PcmLayout? layout = null;
        uint soundBytes = ChunkWalker.FindAudio(reader, "COMM", "SSND", (tag, _) =>
        {
            if (tag == "COMM")
            {
                layout = ReadFormat(reader, namesCodec: form == "AIFC");
            }
        });
        uint offset = reader.TakeUInt32();
        reader.TakeUInt32();
        AudioLimits.CheckChunk("padding of the 'SSND'", offset);
        reader.MoveTo(reader.Position + offset);
        return layout! with { DataBytes = Math.Max(0, (long)soundBytes - SoundHeaderBytes - offset) };
    }

    private static PcmLayout ReadFormat(ByteReader reader, bool namesCodec)
    {
        int channels = reader.TakeUInt16();
        reader.TakeUInt32();
        int bytes = (reader.TakeUInt16() + 7) / 8;

        // An 80-bit float. A negative one comes out as infinity, and is refused with the rest.
        int exponent = reader.TakeUInt16() - 16383;
        double rateHz = Math.ScaleB(reader.TakeUInt64(), exponent - 63);
        string codec = namesCodec ? reader.TakeTag() : "NONE";
        SampleEncoding encoding = codec.ToLowerInvariant() switch
        {
            "none" or "twos" or "in24" or "in32" => SampleEncoding.Checked(SampleKind.Signed, bytes, bigEndian: true),
            "sowt" => SampleEncoding.Checked(SampleKind.Signed, bytes, bigEndian: false),
            "raw " => SampleEncoding.Checked(SampleKind.Unsigned, bytes, bigEndian: false),
            "fl32" => new(SampleKind.Float, 4, BigEndian: true),
            "fl64" => new(SampleKind.Float, 8, BigEndian: true),
            "ulaw" => SampleEncoding.MuLaw,
            "alaw" => SampleEncoding.ALaw,
            "ima4" => throw new ForeignFormatException(new("IMA ADPCM in AIFF-C", "aiff")),
            _ => throw new ForeignFormatException(new($"codec '{codec}' in AIFF-C", "aiff")),
        };
        return new PcmLayout(encoding, rateHz, channels);
    }
}
