namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>A format that we leave to ffmpeg.</summary>
/// <param name="Name">The codec or container, as users know it; with no demuxer, the error if ffmpeg fails too.</param>
/// <param name="Demuxer">
/// ffmpeg's name, or null to let it guess. A file might pass for a playlist of others, so then it gets only a pipe.
/// </param>
internal sealed record ForeignFormat(string Name, string? Demuxer)
{
    /// <summary>Whether its index may follow the audio, so that it cannot be piped.</summary>
    public bool NeedsSeeking => Demuxer is "mov" or "avi" or "caf" or "ape" or "tta" or "wv";

    /// <summary>Decoded samples that precede the recording, where the format has no place to state them.</summary>
    public int LeadInFrames { get; init; }
}

/// <summary>Thrown by the reader of a header that finds a codec other than PCM or G.711.</summary>
internal sealed class ForeignFormatException(ForeignFormat format) : Exception(format.Name)
{
    public ForeignFormat Format => format;
}
