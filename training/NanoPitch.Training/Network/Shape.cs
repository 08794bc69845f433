namespace NanoPitch.Training.Network;

/// <summary>The sizes of a network, as native-interop/src/fused/model.h has them.</summary>
/// <param name="Size">What the C names call it.</param>
/// <param name="Cues">Of each candidate, as are the channels.</param>
/// <param name="StepShare">The share of the training steps that it needs.</param>
internal sealed record Shape(string Method, string Size, int Cues, int Channels, int Memory, double StepShare)
{
    public const int Candidates = 80;
    public const int PerOctave = 24;
    public const float LowestHz = 50;
    public const int Beliefs = 4;
    public const int FrameCues = 12;
    public const int WinnerFacts = 4;
    public const int Shared = 4;
    public const int LookAhead = 3;
    public const int Votes = LookAhead + 1;

    public static readonly Shape[] All =
        [new("fused", "full", 16, 12, 32, 1), new("fused-lite", "lite", 8, 4, 16, 0.5)];

    public int Inputs => Beliefs + Cues;

    /// <summary>A candidate's inputs, then its lower neighbour's, its own and its upper neighbour's channels.</summary>
    public int ChannelInputs => Inputs + Channels + 2 * Shared;

    public int PooledStart => FrameCues + WinnerFacts + Inputs;

    public int Summary => PooledStart + Channels;

    public int MemoryInputs => Summary + Memory;

    public int Heads => Votes + Channels;
}
