using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Numerics;

namespace NanoPitch.Training.Network;

/// <summary>A network's weights, or their gradients: np_model_t in floats.</summary>
internal sealed class Weights(Shape shape)
{
    public Shape Shape => shape;

    /// <summary>[input, channel]</summary>
    public Matrix Channel { get; } = new(shape.Inputs + shape.Recurrent, shape.Channels);

    /// <summary>[candidate, channel]</summary>
    public Matrix Offsets { get; } = new(Definition.Candidates, shape.Channels);

    /// <summary>[term, channel]</summary>
    public Matrix Term { get; } = new(Definition.Terms, shape.Channels);

    /// <summary>[input, gates then targets]</summary>
    public Matrix Memory { get; } = new(shape.MemoryInputs, 2 * shape.Memory);

    /// <summary>[head, unit]</summary>
    public Matrix Head { get; } = new(shape.Heads, shape.Memory);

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

    /// <summary>What C multiplies a matrix by to hold it in integers.</summary>
    public float ScaleOf(Matrix matrix) => matrix == Offsets ? Definition.ValueScale : Definition.WeightScale;

    /// <summary>Whether C holds a matrix in eight bits, with a step for each output.</summary>
    public bool IsInBytes(Matrix matrix) => matrix == Memory;

    /// <summary>The weights of each row that C holds: of one output, or the offsets of one candidate.</summary>
    public Strand[] StrandsOf(Matrix matrix) => matrix == Channel || matrix == Memory
        ? [.. Enumerable.Range(0, matrix.Columns).Select(column => new Strand(column, matrix.Stride, matrix.Rows))]
        : [.. Enumerable.Range(0, matrix.Rows).Select(row => new Strand(row * matrix.Stride, 1, matrix.Columns))];

    /// <summary>Clamps these weights to their limits, and writes them to another as C will hold them.</summary>
    public void RoundInto(Weights rounded)
    {
        foreach ((Matrix matrix, Matrix target) in Matrices.Zip(rounded.Matrices))
        {
            float limit = matrix == Term ? Definition.GreatestTermWeight : Definition.GreatestWeight;
            Span<float> values = matrix.All, results = target.All;
            foreach (ref float value in values)
            {
                value = Math.Clamp(value, -limit, limit);
            }

            foreach (Strand strand in StrandsOf(matrix))
            {
                float step = StepOf(matrix, strand) / ScaleOf(matrix);
                for (int n = 0; n < strand.Count; n++)
                {
                    results[strand[n]] = MathF.Round(values[strand[n]] / step) * step;
                }
            }
        }
    }

    /// <summary>The finest whole step, in units of 1 / <see cref="ScaleOf"/>, that C can hold a strand in.</summary>
    private int StepOf(Matrix matrix, Strand strand)
    {
        float greatest = 0;
        for (int n = 0; IsInBytes(matrix) && n < strand.Count; n++)
        {
            greatest = Math.Max(greatest, Math.Abs(matrix.All[strand[n]]));
        }

        return Math.Max((int)MathF.Ceiling(greatest * ScaleOf(matrix) / sbyte.MaxValue), 1);
    }
}
