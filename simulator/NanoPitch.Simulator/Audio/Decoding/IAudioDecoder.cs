namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>One audio format's samples, as they are stored. A frame is one sample of every channel.</summary>
internal interface IAudioDecoder
{
    int RateHz { get; }

    int Channels { get; }

    /// <summary>How many frames to expect, if that is known.</summary>
    long? Frames { get; }

    /// <summary>What the user should know, however little of the audio is read.</summary>
    string? Remark => null;

    /// <summary>What was wrong with the audio; complete once <see cref="Read"/> has returned 0.</summary>
    IEnumerable<string> Warnings { get; }

    /// <summary>
    /// Fills the start of <paramref name="interleaved"/> with finite samples, full scale being 1, and returns the
    /// number of frames: 0 at the end, and from a pipe no more than have arrived.
    /// </summary>
    int Read(Span<float> interleaved);
}
