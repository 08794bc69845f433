namespace NanoPitch.Training.Network;

/// <summary>All that the network computed over a stretch of hops, as the backward pass needs it.</summary>
internal sealed unsafe class Tape(Shape shape)
{
    public const int Hops = 40;

    /// <summary>For each hop and one more: the rows of its inputs, then of the channels that it starts from.</summary>
    public Block Rows { get; } = new(Hops + 1, (shape.Inputs + shape.Channels) * RowKernels.Stride);

    /// <summary>For each hop and one more: its summary, then the memory that it starts from.</summary>
    public Block MemoryInputs { get; } = new(Hops + 1, shape.MemoryInputs);

    /// <summary>Gates and targets before squashing.</summary>
    public Block MemorySums { get; } = new(Hops, 2 * shape.Memory);

    /// <summary>
    /// Rounded down as in C. No gradient passes through it, nor through the beliefs and winner drawn from it.
    /// </summary>
    public Block Posteriors { get; } = new(Hops, Shape.Candidates);

    /// <summary>The loss's gradient at each hop's rows of votes.</summary>
    public Block VoteErrors { get; } = new(Hops, Shape.Votes * RowKernels.Stride);

    public Block VoicingErrors { get; } = new(Hops, Shape.Votes);

    /// <summary>Where each input of a channel lies in a hop's <see cref="Rows"/>.</summary>
    public int[] InputOffsets { get; } =
    [
        .. Offsets(0, shape.Inputs),
        .. Offsets(shape.Inputs + shape.Channels - Shape.Shared, Shape.Shared, candidatesAside: -1),
        .. Offsets(shape.Inputs, shape.Channels),
        .. Offsets(shape.Inputs, Shape.Shared, candidatesAside: 1),
    ];

    public int[] ChannelOffsets { get; } = Offsets(shape.Inputs, shape.Channels);

    public static int[] Offsets(int firstRow, int count, int candidatesAside = 0) =>
        [.. Enumerable.Range(firstRow, count).Select(row => Lanes.Count + row * RowKernels.Stride + candidatesAside)];

    public static float* RowOf(float* rows, int row) => rows + Lanes.Count + row * RowKernels.Stride;

    public float* Input(int hop, int input) => RowOf(Rows[hop], input);

    public float* ChannelBefore(int hop, int channel) => Input(hop, shape.Inputs + channel);

    public float* MemoryBefore(int hop) => MemoryInputs[hop] + shape.Summary;
}
