namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>Sun's and DEC's AU files, in either byte order.</summary>
internal static class AuHeader
{
    /// <summary>Leaves the reader at the first sample.</summary>
    public static PcmLayout Read(ByteReader reader)
    {
        bool bigEndian = reader.BigEndian = reader.TakeTag()[0] == '.';
        uint headerBytes = reader.TakeUInt32();
        uint dataBytes = reader.TakeUInt32();
        SampleEncoding encoding = reader.TakeUInt32() switch
        {
            1 => SampleEncoding.MuLaw,
            >= 2 and <= 5 and uint code => new(SampleKind.Signed, (int)code - 1, bigEndian),
            6 => new(SampleKind.Float, 4, bigEndian),
            7 => new(SampleKind.Float, 8, bigEndian),
            27 => SampleEncoding.ALaw,
            23 => throw new ForeignFormatException(new("G.721 in AU", "au")),
            24 => throw new ForeignFormatException(new("G.722 in AU", "au")),
            25 or 26 => throw new ForeignFormatException(new("G.723 in AU", "au")),
            uint code => throw new ForeignFormatException(new($"encoding {code} in AU", "au")),
        };
        var layout = new PcmLayout(encoding, rateHz: reader.TakeUInt32(), channels: reader.TakeUInt32());
        AudioLimits.CheckChunk("header", headerBytes);
        if (headerBytes < reader.Position)
        {
            throw new InvalidDataException($"the header is too short, at {headerBytes} bytes");
        }

        reader.MoveTo(headerBytes);
        return layout with { DataBytes = dataBytes == uint.MaxValue ? null : dataBytes };
    }
}
