using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Network;

/// <summary>A network's weights, or their gradients.</summary>
internal sealed class Weights(Shape shape)
{
    public Shape Shape => shape;

    /// <summary>[channel, input]</summary>
    public Block Channel { get; } = new(shape.Channels, shape.ChannelInputs);

    /// <summary>[channel, candidate]</summary>
    public Block Offsets { get; } = new(shape.Channels, Shape.Candidates);

    /// <summary>[vote, channel]</summary>
    public Block Vote { get; } = new(Shape.Votes, shape.Channels);

    /// <summary>[input, gates then targets]</summary>
    public Block Memory { get; } = new(shape.MemoryInputs, 2 * shape.Memory);

    /// <summary>[votes on voicing then contexts, unit]</summary>
    public Block Head { get; } = new(shape.Heads, shape.Memory);

    public Block[] Blocks => [Channel, Offsets, Vote, Memory, Head];

    public static Weights Random(Shape shape, SeededRandom random)
    {
        Weights weights = new(shape);
        foreach ((Block block, float spread) in weights.Blocks.Zip([0.12f, 0f, 0.3f, 0.08f, 0.08f]))
        {
            foreach (ref float weight in block.All)
            {
                weight = spread * random.Normal();
            }
        }

        // Channels start alive, and remembering.
        weights.Offsets.All.Fill(0.25f);
        for (int channel = 0; channel < shape.Channels; channel++)
        {
            Span<float> recurrent = weights.Channel.Row(channel)[shape.Inputs..];
            foreach (ref float weight in recurrent)
            {
                weight /= 2;
            }

            recurrent[Shape.Shared + channel] += 0.4f;
        }

        return weights;
    }

    /// <summary>How the C code stores a weight. The limits keep its sums within 32 bits.</summary>
    public (int FractionBits, float Limit) Format(Block block, int column) =>
        block == Channel ? column < shape.Inputs ? (7, 8) : (13, 3.9f)
        : block == Offsets ? (5, 3.9f)
        : block == Vote ? (10, 3.9f)
        : (9, 3.9f);

    /// <summary>
    /// Clamps these weights to their limits, and writes them to <paramref name="rounded"/> as C will hold them.
    /// </summary>
    public void RoundInto(Weights rounded)
    {
        foreach ((Block block, Block target) in Blocks.Zip(rounded.Blocks))
        {
            Span<float> values = block.All;
            Span<float> results = target.All;
            for (int column = 0; column < block.Columns; column++)
            {
                (int bits, float limit) = Format(block, column);
                for (int i = column; i < values.Length; i += block.Columns)
                {
                    values[i] = Math.Clamp(values[i], -limit, limit);
                    results[i] = MathF.Round(values[i] * (1 << bits)) / (1 << bits);
                }
            }
        }
    }
}
