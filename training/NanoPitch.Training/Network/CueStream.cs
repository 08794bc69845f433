using System.Runtime.InteropServices;
using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Speech;

namespace NanoPitch.Training.Network;

/// <summary>A network's inputs, by three calls a hop in this order. No gradient passes through them.</summary>
internal unsafe interface ICues
{
    void ReadCandidateCues(int count, float* cues, int stride);

    void ReadFrameCues(float* ownPitchTerms, float* cues);

    /// <summary>Takes the sums so far of each frame's voicing logit, the oldest first.</summary>
    void FeedBack(float* voicingLogits);
}

/// <summary>16-bit audio on its way through the product's fixed-point cue code.</summary>
internal sealed unsafe partial class CueStream(byte[] pcm) : ICues
{
    private const int HopBytes = Signal.HopSamples * sizeof(short);

    private readonly byte[] _state = new byte[StateBytes()];
    private int _hops;

    /// <summary>If given, it gathers what the speech network would be told at each hop.</summary>
    public List<short>? SpeechCuesQ11 { get; init; }

    public void ReadCandidateCues(int count, float* cues, int stride) =>
        CandidateCues(_state, pcm.AsSpan(_hops++ * HopBytes, HopBytes), count, cues, stride);

    public void ReadFrameCues(float* ownPitchTerms, float* cues) => FrameCues(_state, ownPitchTerms, cues);

    public void FeedBack(float* voicingLogits)
    {
        FeedBack(_state, voicingLogits[Definition.LookAhead]);
        if (SpeechCuesQ11 is { } all)
        {
            Span<short> cuesQ11 = stackalloc short[SpeechWeights.Inputs];
            SpeechCues(_state, voicingLogits, cuesQ11);
            all.AddRange(cuesQ11);
        }
    }

    [LibraryImport(Definition.Library, EntryPoint = "nanopitch_cue_state_bytes")]
    private static partial int StateBytes();

    [LibraryImport(Definition.Library, EntryPoint = "nanopitch_candidate_cues")]
    [SuppressGCTransition]
    private static partial void CandidateCues(Span<byte> state, Span<byte> pcm, int count, float* cues, int stride);

    [LibraryImport(Definition.Library, EntryPoint = "nanopitch_frame_cues")]
    [SuppressGCTransition]
    private static partial void FrameCues(Span<byte> state, float* ownTerms, float* cues);

    [LibraryImport(Definition.Library, EntryPoint = "nanopitch_feed_back")]
    [SuppressGCTransition]
    private static partial void FeedBack(Span<byte> state, float ownTerm);

    [LibraryImport(Definition.Library, EntryPoint = "nanopitch_speech_cues")]
    [SuppressGCTransition]
    private static partial void SpeechCues(Span<byte> state, float* voicingLogits, Span<short> cuesQ11);
}
