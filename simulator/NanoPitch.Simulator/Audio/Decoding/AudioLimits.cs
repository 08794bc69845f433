namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>What a header may claim. Every allocation is bounded by these.</summary>
internal static class AudioLimits
{
    public const int LowestRateHz = 8000;
    public const int HighestRateHz = 192000;
    public const int MostChannels = 64;

    /// <summary>For a chunk that does not hold the audio.</summary>
    public const int LargestChunkBytes = 64 << 20;

    public static void CheckFormat(double rateHz, long channels)
    {
        if (rateHz is not (>= LowestRateHz and <= HighestRateHz))
        {
            throw new InvalidDataException(
                $"the sample rate of {rateHz} Hz is outside {LowestRateHz} to {HighestRateHz} Hz");
        }

        if (channels is < 1 or > MostChannels)
        {
            throw new InvalidDataException($"the count of {channels} channels is outside 1 to {MostChannels}");
        }
    }

    public static void CheckChunk(string name, long bytes)
    {
        if (bytes > LargestChunkBytes)
        {
            throw new InvalidDataException(
                $"the {name} chunk claims {bytes} bytes, over the limit of {LargestChunkBytes >> 20} MiB");
        }
    }
}
