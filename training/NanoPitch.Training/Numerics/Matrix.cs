using System.Runtime.CompilerServices;

namespace NanoPitch.Training.Numerics;

/// <summary>Rows of floats that never move, each padded with zeros to a whole number of vectors.</summary>
internal sealed unsafe class Matrix
{
    public const int Padding = 8;

    private const int AlignmentBytes = 64;

    private readonly float[] _storage;
    private readonly int _offset;

    public Matrix(int rows, int columns)
    {
        (Rows, Columns, Stride) = (rows, columns, (columns + Padding - 1) / Padding * Padding);
        _storage = GC.AllocateArray<float>(rows * Stride + AlignmentBytes / sizeof(float), pinned: true);
        _offset = (int)(-(nint)Unsafe.AsPointer(ref _storage[0]) & (AlignmentBytes - 1)) / sizeof(float);
        Start = (float*)Unsafe.AsPointer(ref _storage[_offset]);
    }

    public int Rows { get; }

    public int Columns { get; }

    public int Stride { get; }

    public float* Start { get; }

    /// <summary>With the padding.</summary>
    public Span<float> All => _storage.AsSpan(_offset, Rows * Stride);

    /// <summary>As the left factor of a product, with rows and columns swapped.</summary>
    public Factor Transposed => new(Start, 1, Stride);

    public float* this[int row] => Start + row * Stride;

    public Span<float> Row(int row) => All.Slice(row * Stride, Columns);

    /// <summary>The rows from <paramref name="row"/> on, as the left factor of a product.</summary>
    public Factor From(int row) => new(this[row], Stride, 1);

    /// <summary>Takes another's rows, from <paramref name="firstRow"/> on, as its columns.</summary>
    public void CopyTransposed(Matrix other, int firstRow = 0)
    {
        for (int row = 0; row < Rows; row++)
        {
            float* to = this[row];
            for (int column = 0; column < Columns; column++)
            {
                to[column] = other[firstRow + column][row];
            }
        }
    }

    public void SetProduct(Factor left, Matrix right)
    {
        All.Clear();
        Product.Add(left, right.Start, right.Stride, right.Rows, Start, Rows);
    }
}
