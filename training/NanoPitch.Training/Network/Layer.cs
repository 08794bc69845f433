using NanoPitch.Training.Numerics;

namespace NanoPitch.Training.Network;

/// <summary>How the C holds a matrix.</summary>
internal enum Storage
{
    /// <summary>As np_dense_row_t.</summary>
    DenseRows,
    Halfwords,

    /// <summary>As np_byte_matrix_t: eight bits, with a step for each row.</summary>
    Bytes,
}

/// <summary>A matrix of weights, and how the C holds it.</summary>
/// <param name="Name">Of its array in C.</param>
/// <param name="IsTransposed">Whether the rows in C are the matrix's columns.</param>
internal sealed record Layer(string Name, Matrix Matrix, Storage Storage, bool IsTransposed = false)
{
    /// <summary>What C multiplies the weights by to hold them in integers.</summary>
    public float Scale { get; init; } = Definition.WeightScale;

    public float Limit { get; init; } = Definition.GreatestWeight;

    /// <summary>The rows in C.</summary>
    public Strand[] Strands { get; } = IsTransposed
        ? [.. Enumerable.Range(0, Matrix.Columns).Select(column => new Strand(column, Matrix.Stride, Matrix.Rows))]
        : [.. Enumerable.Range(0, Matrix.Rows).Select(row => new Strand(row * Matrix.Stride, 1, Matrix.Columns))];

    /// <summary>Clamps these weights to their limit, and writes them to another layer as C will hold them.</summary>
    public void RoundInto(Layer rounded)
    {
        Span<float> values = Matrix.All, results = rounded.Matrix.All;
        foreach (Strand strand in Strands)
        {
            float greatest = 0;
            for (int n = 0; n < strand.Count; n++)
            {
                values[strand[n]] = float.ClampNative(values[strand[n]], -Limit, Limit);
                greatest = float.MaxNative(greatest, Math.Abs(values[strand[n]]));
            }

            float step =
                (Storage == Storage.Bytes ? Math.Max(MathF.Ceiling(greatest * Scale / sbyte.MaxValue), 1) : 1) / Scale;
            for (int n = 0; n < strand.Count; n++)
            {
                results[strand[n]] = MathF.Round(values[strand[n]] / step) * step;
            }
        }
    }
}
