using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NanoPitch.Training.Numerics;

/// <summary>The left factor of a product: element (i, k) is <c>Start[i * RowStep + k * ColumnStep]</c>.</summary>
internal readonly unsafe struct Factor(float* start, int rowStep, int columnStep)
{
    public float* Start => start;

    public int RowStep => rowStep;

    public int ColumnStep => columnStep;

    /// <summary>One row.</summary>
    public static Factor Of(float* vector) => new(vector, 0, 1);
}

/// <summary>
/// The one matrix product of the trainer. The matrices are so small that a general library would spend its time in
/// calls.
/// </summary>
internal static unsafe class Product
{
    private interface ILanes<T>
        where T : unmanaged
    {
        static abstract T MultiplyAdd(float left, T right, T sum);
    }

    /// <summary>
    /// <c>sums += left × right</c>. The rows of the last two are <paramref name="width"/> long, a multiple of
    /// <see cref="Matrix.Padding"/>, and follow one another.
    /// </summary>
    public static void Add(Factor left, float* right, int width, int depth, float* sums, int rows)
    {
        int column = 0;
        for (; Vector512.IsHardwareAccelerated && column + 16 <= width; column += 16)
        {
            AddColumns<Vector512<float>, Wide>(left, right + column, width, depth, sums + column, rows);
        }

        for (; column < width; column += 8)
        {
            AddColumns<Vector256<float>, Narrow>(left, right + column, width, depth, sums + column, rows);
        }
    }

    /// <summary><c>sums += left × right</c>, for <paramref name="rows"/> rows.</summary>
    public static void Add(Factor left, Matrix right, float* sums, int rows = 1) =>
        Add(left, right.Start, right.Stride, right.Rows, sums, rows);

    private static void AddColumns<T, TLanes>(Factor left, float* right, int width, int depth, float* sums, int rows)
        where T : unmanaged
        where TLanes : ILanes<T>
    {
        int row = 0;
        for (; row + 8 <= rows; row += 8)
        {
            AddEightRows<T, TLanes>(
                left.Start + row * left.RowStep, left.RowStep, left.ColumnStep, right, width, depth,
                sums + row * width);
        }

        for (; row < rows; row++)
        {
            AddRow<T, TLanes>(
                left.Start + row * left.RowStep, left.ColumnStep, right, width, depth, sums + row * width);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddEightRows<T, TLanes>(
        float* left, nint rowStep, nint columnStep, float* right, nint width, int depth, float* sums)
        where T : unmanaged
        where TLanes : ILanes<T>
    {
        T a = *(T*)sums, b = *(T*)(sums + width), c = *(T*)(sums + 2 * width), d = *(T*)(sums + 3 * width);
        T e = *(T*)(sums + 4 * width), f = *(T*)(sums + 5 * width), g = *(T*)(sums + 6 * width);
        T h = *(T*)(sums + 7 * width);
        (nint twoRows, nint threeRows) = (2 * rowStep, 3 * rowStep);
        for (float* lower = left + 4 * rowStep; depth > 0; depth--)
        {
            T values = *(T*)right;
            a = TLanes.MultiplyAdd(left[0], values, a);
            b = TLanes.MultiplyAdd(left[rowStep], values, b);
            c = TLanes.MultiplyAdd(left[twoRows], values, c);
            d = TLanes.MultiplyAdd(left[threeRows], values, d);
            e = TLanes.MultiplyAdd(lower[0], values, e);
            f = TLanes.MultiplyAdd(lower[rowStep], values, f);
            g = TLanes.MultiplyAdd(lower[twoRows], values, g);
            h = TLanes.MultiplyAdd(lower[threeRows], values, h);
            left += columnStep;
            lower += columnStep;
            right += width;
        }

        *(T*)sums = a;
        *(T*)(sums + width) = b;
        *(T*)(sums + 2 * width) = c;
        *(T*)(sums + 3 * width) = d;
        *(T*)(sums + 4 * width) = e;
        *(T*)(sums + 5 * width) = f;
        *(T*)(sums + 6 * width) = g;
        *(T*)(sums + 7 * width) = h;
    }

    /// <summary>In four running sums, so that none waits for the last.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddRow<T, TLanes>(float* left, nint step, float* right, nint width, int depth, float* sums)
        where T : unmanaged
        where TLanes : ILanes<T>
    {
        T a = *(T*)sums, b = default, c = default, d = default;
        for (; depth >= 4; depth -= 4, left += 4 * step, right += 4 * width)
        {
            a = TLanes.MultiplyAdd(left[0], *(T*)right, a);
            b = TLanes.MultiplyAdd(left[step], *(T*)(right + width), b);
            c = TLanes.MultiplyAdd(left[2 * step], *(T*)(right + 2 * width), c);
            d = TLanes.MultiplyAdd(left[3 * step], *(T*)(right + 3 * width), d);
        }

        for (; depth > 0; depth--, left += step, right += width)
        {
            a = TLanes.MultiplyAdd(left[0], *(T*)right, a);
        }

        *(T*)sums = TLanes.MultiplyAdd(1, TLanes.MultiplyAdd(1, a, b), TLanes.MultiplyAdd(1, c, d));
    }

    private readonly struct Wide : ILanes<Vector512<float>>
    {
        public static Vector512<float> MultiplyAdd(float left, Vector512<float> right, Vector512<float> sum) =>
            Vector512.MultiplyAddEstimate(Vector512.Create(left), right, sum);
    }

    private readonly struct Narrow : ILanes<Vector256<float>>
    {
        public static Vector256<float> MultiplyAdd(float left, Vector256<float> right, Vector256<float> sum) =>
            Vector256.MultiplyAddEstimate(Vector256.Create(left), right, sum);
    }
}
