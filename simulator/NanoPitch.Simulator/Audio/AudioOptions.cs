using NanoPitch.Simulator.Audio.Decoding;

namespace NanoPitch.Simulator.Audio;

/// <summary>What the user says about the input.</summary>
/// <param name="Channel">The channel to take, from 1; null mixes them.</param>
/// <param name="RateHz">The sample rate of headerless audio.</param>
/// <param name="Encoding">The encoding of headerless audio.</param>
internal sealed record AudioOptions(int? Channel = null, int? RateHz = null, SampleEncoding? Encoding = null)
{
    /// <summary>Which of a container's audio tracks to take, from 1; null is its default one.</summary>
    public int? Track { get; init; }

    /// <summary>Ends any wait for ffmpeg.</summary>
    public CancellationToken Interrupted { get; init; }
}
