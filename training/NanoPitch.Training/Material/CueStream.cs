using System.Runtime.InteropServices;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>A scene on its way through the product's fixed-point cue code.</summary>
internal sealed unsafe partial class CueStream(Scene scene, int cueCount)
{
    private const string Library = "nanopitch_cues";

    private readonly byte[] _state = new byte[StateBytes()];

    /// <summary>How many hops have been read.</summary>
    public int Hops { get; private set; }

    public int HopsLeft => scene.PitchHz.Length - Hops;

    /// <summary>The true pitch at the middle of the newest window, or some hops before; NaN if unknown.</summary>
    public float PitchHz(int hopsBefore)
    {
        int frame = Hops - 2 - hopsBefore;
        return frame < 0 ? float.NaN : scene.PitchHz[frame];
    }

    public void Next(float* candidateCues, int rowStride, float* frameCues)
    {
        fixed (byte* statePointer = _state, pcm = &scene.Pcm[Hops++ * Signal.HopSamples * sizeof(short)])
        {
            NextCues(statePointer, pcm, cueCount, candidateCues, (nuint)rowStride, frameCues);
        }
    }

    [LibraryImport(Library, EntryPoint = "nanopitch_cue_state_bytes")]
    private static partial int StateBytes();

    [LibraryImport(Library, EntryPoint = "nanopitch_next_cues")]
    [SuppressGCTransition]
    private static partial void NextCues(
        byte* state, byte* pcm, int cueCount, float* candidateCues, nuint rowStride, float* frameCues);
}
