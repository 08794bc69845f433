using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Numerics;

namespace NanoPitch.Training.Network;

/// <summary>A network's weights, or their gradients: np_model_t in floats.</summary>
internal sealed class Weights
{
    public Weights(Shape shape)
    {
        Shape = shape;
        Channel = new(shape.Inputs + shape.Recurrent, shape.Channels);
        Offsets = new(Definition.Candidates, shape.Channels);
        Term = new(Definition.Terms, shape.Channels);
        Memory = new(shape.MemoryInputs, shape.MemorySums);
        Head = new(shape.Heads, shape.Memory);
        Layers =
        [
            new("channel_weights_q10", Channel, Storage.DenseRows, IsTransposed: true),
            new("offsets_q11", Offsets, Storage.Halfwords) { Scale = Definition.ValueScale },
            new("term_weights_q10", Term, Storage.Halfwords) { Limit = Definition.GreatestTermWeight },
            new("memory", Memory, Storage.Bytes, IsTransposed: true),
            new("head", Head, Storage.Bytes),
        ];
    }

    public Shape Shape { get; }

    /// <summary>[input, channel]</summary>
    public Matrix Channel { get; }

    /// <summary>[candidate, channel]</summary>
    public Matrix Offsets { get; }

    /// <summary>[term, channel]</summary>
    public Matrix Term { get; }

    /// <summary>[input, gates then targets]</summary>
    public Matrix Memory { get; }

    /// <summary>[head, unit]</summary>
    public Matrix Head { get; }

    public Layer[] Layers { get; }

    public Matrix[] Matrices => [Channel, Offsets, Term, Memory, Head];

    public static Weights Random(Shape shape, SeededRandom random)
    {
        Weights weights = new(shape);
        foreach ((Matrix matrix, float spread) in weights.Matrices.Zip([0.1f, 0f, 0.3f, 0.08f, 0.08f]))
        {
            foreach (ref float weight in matrix.All)
            {
                weight = spread * random.Normal();
            }
        }

        // Channels start alive, and remembering.
        weights.Offsets.All.Fill(0.25f);
        for (int channel = 0; channel < shape.Channels; channel++)
        {
            weights.Channel.Row(shape.Inputs + Definition.Shared + channel)[channel] += 0.4f;
        }

        return weights;
    }
}
