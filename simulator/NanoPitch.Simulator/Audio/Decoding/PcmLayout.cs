namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>What a header says about the uncompressed samples that follow it.</summary>
internal sealed record PcmLayout
{
    public PcmLayout(SampleEncoding encoding, double rateHz, long channels)
    {
        AudioLimits.CheckFormat(rateHz, channels);
        (Encoding, RateHz, Channels) = (encoding, (int)Math.Round(rateHz), (int)channels);
    }

    public SampleEncoding Encoding { get; }

    public int RateHz { get; }

    public int Channels { get; }

    /// <summary>The length of the samples; null if they run to the end of the input.</summary>
    public long? DataBytes { get; init; }

    public int FrameBytes => Encoding.Bytes * Channels;
}
