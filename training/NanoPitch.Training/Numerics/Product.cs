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
        static abstract T Spread(float value);

        static abstract T Add(T left, T right);

        static abstract T MultiplyAdd(T left, T right, T sum);
    }

    /// <summary>
    /// <c>sums += left × right</c>. The rows of the last two are <paramref name="width"/> long, a multiple of
    /// <see cref="Matrix.Padding"/>, and follow one another.
    /// </summary>
    public static void Add(Factor left, float* right, int width, int depth, float* sums, int rows)
    {
        int column = 0;
        if (Vector512.IsHardwareAccelerated)
        {
            column = AddColumns<Vector512<float>, Wide>(left, right, width, depth, sums, rows, column);
        }

        AddColumns<Vector256<float>, Narrow>(left, right, width, depth, sums, rows, column);
    }

    /// <summary><c>sums += left × right</c>, for <paramref name="rows"/> rows.</summary>
    public static void Add(Factor left, Matrix right, float* sums, int rows = 1) =>
        Add(left, right.Start, right.Stride, right.Rows, sums, rows);

    /// <summary>Works from a column on while whole vectors fit, and returns the first column that is left.</summary>
    private static int AddColumns<T, TLanes>(
        Factor left, float* right, int width, int depth, float* sums, int rows, int firstColumn)
        where T : unmanaged
        where TLanes : ILanes<T>
    {
        int lanes = sizeof(T) / sizeof(float), endColumn = width - (width - firstColumn) % lanes;
        (int rowStep, int step) = (left.RowStep, left.ColumnStep);
        for (int row = 0, count; row < rows; row += count)
        {
            count = rows - row >= 8 ? 8 : rows - row >= 4 ? 4 : 1;
            float* from = left.Start + row * rowStep, to = sums + row * width;
            int n = firstColumn;
            for (; count == 1 && n + 3 * lanes <= endColumn; n += 3 * lanes)
            {
                AddRowOfThree<T, TLanes>(from, step, right + n, width, depth, to + n);
            }

            for (; count > 1 && n + 2 * lanes <= endColumn; n += 2 * lanes)
            {
                for (int done = 0; done < count; done += 4)
                {
                    AddFourRowsOfTwo<T, TLanes>(
                        from + done * rowStep, rowStep, step, right + n, width, depth, to + done * width + n);
                }
            }

            for (; n < endColumn; n += lanes)
            {
                if (count == 8)
                {
                    AddEightRows<T, TLanes>(from, rowStep, step, right + n, width, depth, to + n);
                    continue;
                }

                for (int done = 0; done < count; done++)
                {
                    AddRow<T, TLanes>(from + done * rowStep, step, right + n, width, depth, to + done * width + n);
                }
            }
        }

        return endColumn;
    }

    /// <summary>Two vectors wide, which takes the fewest loads for a product.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddFourRowsOfTwo<T, TLanes>(
        float* left, nint rowStep, nint columnStep, float* right, nint width, int depth, float* sums)
        where T : unmanaged
        where TLanes : ILanes<T>
    {
        T* first = (T*)sums, second = (T*)(sums + width), third = (T*)(sums + 2 * width);
        T* fourth = (T*)(sums + 3 * width);
        T a = first[0], b = first[1], c = second[0], d = second[1];
        T e = third[0], f = third[1], g = fourth[0], h = fourth[1];
        for (float* lower = left + 2 * rowStep; depth > 0; depth--)
        {
            T low = ((T*)right)[0], high = ((T*)right)[1], factor = TLanes.Spread(left[0]);
            a = TLanes.MultiplyAdd(factor, low, a);
            b = TLanes.MultiplyAdd(factor, high, b);
            factor = TLanes.Spread(left[rowStep]);
            c = TLanes.MultiplyAdd(factor, low, c);
            d = TLanes.MultiplyAdd(factor, high, d);
            factor = TLanes.Spread(lower[0]);
            e = TLanes.MultiplyAdd(factor, low, e);
            f = TLanes.MultiplyAdd(factor, high, f);
            factor = TLanes.Spread(lower[rowStep]);
            g = TLanes.MultiplyAdd(factor, low, g);
            h = TLanes.MultiplyAdd(factor, high, h);
            left += columnStep;
            lower += columnStep;
            right += width;
        }

        (first[0], first[1], second[0], second[1]) = (a, b, c, d);
        (third[0], third[1], fourth[0], fourth[1]) = (e, f, g, h);
    }

    /// <summary>Three vectors wide, each in two running sums.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddRowOfThree<T, TLanes>(
        float* left, nint step, float* right, nint width, int depth, float* sums)
        where T : unmanaged
        where TLanes : ILanes<T>
    {
        T* to = (T*)sums;
        T a = to[0], b = to[1], c = to[2], d = default, e = default, f = default;
        for (; depth > 0; depth -= 2, left += 2 * step, right += 2 * width)
        {
            T factor = TLanes.Spread(left[0]);
            a = TLanes.MultiplyAdd(factor, ((T*)right)[0], a);
            b = TLanes.MultiplyAdd(factor, ((T*)right)[1], b);
            c = TLanes.MultiplyAdd(factor, ((T*)right)[2], c);
            if (depth > 1)
            {
                factor = TLanes.Spread(left[step]);
                d = TLanes.MultiplyAdd(factor, ((T*)(right + width))[0], d);
                e = TLanes.MultiplyAdd(factor, ((T*)(right + width))[1], e);
                f = TLanes.MultiplyAdd(factor, ((T*)(right + width))[2], f);
            }
        }

        (to[0], to[1], to[2]) = (TLanes.Add(a, d), TLanes.Add(b, e), TLanes.Add(c, f));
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
            a = TLanes.MultiplyAdd(TLanes.Spread(left[0]), values, a);
            b = TLanes.MultiplyAdd(TLanes.Spread(left[rowStep]), values, b);
            c = TLanes.MultiplyAdd(TLanes.Spread(left[twoRows]), values, c);
            d = TLanes.MultiplyAdd(TLanes.Spread(left[threeRows]), values, d);
            e = TLanes.MultiplyAdd(TLanes.Spread(lower[0]), values, e);
            f = TLanes.MultiplyAdd(TLanes.Spread(lower[rowStep]), values, f);
            g = TLanes.MultiplyAdd(TLanes.Spread(lower[twoRows]), values, g);
            h = TLanes.MultiplyAdd(TLanes.Spread(lower[threeRows]), values, h);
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
            a = TLanes.MultiplyAdd(TLanes.Spread(left[0]), *(T*)right, a);
            b = TLanes.MultiplyAdd(TLanes.Spread(left[step]), *(T*)(right + width), b);
            c = TLanes.MultiplyAdd(TLanes.Spread(left[2 * step]), *(T*)(right + 2 * width), c);
            d = TLanes.MultiplyAdd(TLanes.Spread(left[3 * step]), *(T*)(right + 3 * width), d);
        }

        for (; depth > 0; depth--, left += step, right += width)
        {
            a = TLanes.MultiplyAdd(TLanes.Spread(left[0]), *(T*)right, a);
        }

        *(T*)sums = TLanes.Add(TLanes.Add(a, b), TLanes.Add(c, d));
    }

    private readonly struct Wide : ILanes<Vector512<float>>
    {
        public static Vector512<float> Spread(float value) => Vector512.Create(value);

        public static Vector512<float> Add(Vector512<float> left, Vector512<float> right) => left + right;

        public static Vector512<float> MultiplyAdd(
            Vector512<float> left, Vector512<float> right, Vector512<float> sum) =>
            Vector512.MultiplyAddEstimate(left, right, sum);
    }

    private readonly struct Narrow : ILanes<Vector256<float>>
    {
        public static Vector256<float> Spread(float value) => Vector256.Create(value);

        public static Vector256<float> Add(Vector256<float> left, Vector256<float> right) => left + right;

        public static Vector256<float> MultiplyAdd(
            Vector256<float> left, Vector256<float> right, Vector256<float> sum) =>
            Vector256.MultiplyAddEstimate(left, right, sum);
    }
}
