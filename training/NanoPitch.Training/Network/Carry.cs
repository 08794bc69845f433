using NanoPitch.Training.Material;

namespace NanoPitch.Training.Network;

/// <summary>The network's state in one scene, from one stretch of hops to the next.</summary>
internal sealed class Carry(Shape shape, Scene scene)
{
    public CueStream Stream { get; } = new(scene, shape.Cues);

    public float[] Channels { get; } = new float[shape.Channels * RowKernels.Stride];

    public float[] Memory { get; } = new float[shape.Memory];

    /// <summary>The running sum of the last posterior, with a margin at each end.</summary>
    public float[] MassBelow { get; } = new float[Shape.Candidates + 2 * ForwardPass.UsualReach + 1];

    public float[] Usual { get; } = new float[Shape.Candidates];

    /// <summary>The votes on the open frames, the oldest first.</summary>
    public float[] Tally { get; } = new float[Shape.LookAhead * RowKernels.Stride];

    public float[] VoicingTally { get; } = new float[Shape.LookAhead];
}
