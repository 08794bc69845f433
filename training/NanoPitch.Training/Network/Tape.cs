using NanoPitch.Training.Numerics;

namespace NanoPitch.Training.Network;

/// <summary>What the forward pass over a stretch of hops leaves for the loss and the backward pass.</summary>
/// <remarks>Each matrix has a row for each hop. An error is a gradient of the loss.</remarks>
internal sealed unsafe class Tape(Shape shape)
{
    public const int Hops = 40;

    /// <summary>[candidate, input] in each row.</summary>
    public Matrix ChannelInputs { get; } = new(Hops, Definition.Candidates * (shape.Inputs + shape.Recurrent));

    /// <summary>[candidate, channel] in each row.</summary>
    public Matrix Channels { get; } = new(Hops, Definition.Candidates * shape.Channels);

    public Matrix NewestPosterior { get; } = new(Hops, Definition.Candidates);

    public Matrix SettledLogits { get; } = new(Hops, Definition.Candidates);

    public float[] NewestVoicingLogits { get; } = new float[Hops];

    public float[] SettledVoicingLogits { get; } = new float[Hops];

    public Matrix MemoryInputs { get; } = new(Hops, shape.MemoryInputs);

    public Matrix MemorySums { get; } = new(Hops, shape.MemorySums);

    public Matrix Units { get; } = new(Hops, shape.Memory);

    /// <summary>[term, candidate] in each row.</summary>
    public Matrix TermErrors { get; } = new(Hops, Definition.Terms * Definition.Candidates);

    public Matrix HeadErrors { get; } = new(Hops, shape.Heads);

    public float* TermErrorsOf(int hop, int term) => TermErrors[hop] + term * Definition.Candidates;
}
