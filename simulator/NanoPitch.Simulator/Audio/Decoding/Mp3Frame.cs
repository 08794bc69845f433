namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>The place and size of a frame of MPEG audio, layer 2 or 3.</summary>
internal readonly record struct Mp3Frame(int At, int Bytes, int Samples, bool IsLayer3)
{
    private const int HeaderBytes = 4;

    // A frame of free bit rate shows its size only by the next header. The encoder's tags lie within this.
    private const int ShortestFreeBytes = 192;

    private static ReadOnlySpan<short> Mpeg1Layer2Kbps =>
        [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384];

    private static ReadOnlySpan<short> Mpeg1Layer3Kbps =>
        [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];

    private static ReadOnlySpan<short> Mpeg2Kbps => [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];

    private static ReadOnlySpan<int> Mpeg1RatesHz => [44_100, 48_000, 32_000];

    /// <summary>The first header that is followed by another of its kind, after any padding or a cut frame.</summary>
    public static Mp3Frame? First(ReadOnlySpan<byte> bytes)
    {
        for (int at = 0; at < bytes.Length - HeaderBytes; at++)
        {
            if (Read(bytes[at..]) is { } frame)
            {
                return frame with { At = at };
            }
        }

        return null;
    }

    private static Mp3Frame? Read(ReadOnlySpan<byte> bytes)
    {
        (int version, int layer) = ((bytes[1] >> 3) & 3, 4 - ((bytes[1] >> 1) & 3));
        (int bitRate, int rate, int padding) = (bytes[2] >> 4, (bytes[2] >> 2) & 3, (bytes[2] >> 1) & 1);
        if (bytes is not [0xFF, >= 0xE0, ..] || version == 1 || layer is not (2 or 3) || bitRate == 15 || rate == 3)
        {
            return null;
        }

        // The versions are numbered 3 for MPEG-1, 2 for MPEG-2 and 0 for 2.5; each halves the sample rates.
        int rateHz = Mpeg1RatesHz[rate] >> (version == 0 ? 2 : 3 - version);
        int samples = version == 3 || layer == 2 ? 1152 : 576;
        int kbps = (version != 3 ? Mpeg2Kbps : layer == 2 ? Mpeg1Layer2Kbps : Mpeg1Layer3Kbps)[bitRate];
        int size = bitRate == 0 ? ShortestFreeBytes : (samples / 8 * kbps * 1000 / rateHz) + padding;
        while (bitRate == 0 && size < bytes.Length && !(Continues(bytes, size) && bytes[size + 2] >> 4 == 0))
        {
            size++;
        }

        return Continues(bytes, size) ? new(0, size, samples, layer == 3) : null;
    }

    /// <summary>Whether a header of the same version, layer and sample rate stands there.</summary>
    private static bool Continues(ReadOnlySpan<byte> bytes, int at) => at + HeaderBytes <= bytes.Length
        && bytes[at] == 0xFF && ((bytes[at + 1] ^ bytes[1]) & 0xFE) == 0 && ((bytes[at + 2] ^ bytes[2]) & 0x0C) == 0;
}
