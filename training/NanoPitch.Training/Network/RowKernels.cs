using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NanoPitch.Training.Network;

/// <summary>Matrix products on rows that hold a value for each candidate. Nearly all the time goes here.</summary>
internal static unsafe class RowKernels
{
    /// <summary>The distance between rows. Zeros fill the gap, so a row may be read one candidate aside.</summary>
    public const int Stride = Shape.Candidates + Lanes.Count;

    /// <summary>
    /// Adds to four rows: results[i] += Σ weights[i × weightStride + k × weightStep] × source[offsets[k]].
    /// </summary>
    public static void AddProducts(
        float* results, float* weights, int weightStride, int weightStep, float* source, ReadOnlySpan<int> offsets)
    {
        Row a = new(results), b = new(results + Stride), c = new(results + 2 * Stride), d = new(results + 3 * Stride);
        foreach (int offset in offsets)
        {
            Row row = new(source + offset);
            a.Add(row, weights[0]);
            b.Add(row, weights[weightStride]);
            c.Add(row, weights[2 * weightStride]);
            d.Add(row, weights[3 * weightStride]);
            weights += weightStep;
        }

        a.Store(results);
        b.Store(results + Stride);
        c.Store(results + 2 * Stride);
        d.Store(results + 3 * Stride);
    }

    /// <summary>
    /// The gradient of <see cref="AddProducts"/>'s weights over many hops:
    /// sums[i, k] += Σ errors[hop][i] · sources[hop][offsets[k]]. Both counts are multiples of 4.
    /// </summary>
    public static void AddOuterProducts(
        Block sums, Block errors, Block sources, int firstSource, ReadOnlySpan<int> offsets)
    {
        for (int k = 0; k < offsets.Length; k += 4)
        {
            (nint first, nint second, nint third, nint fourth) =
                (offsets[k], offsets[k + 1], offsets[k + 2], offsets[k + 3]);
            for (int i = 0; i < sums.Rows; i += 4)
            {
                Quad a = default, b = default, c = default, d = default;
                for (int hop = 0; hop < errors.Rows; hop++)
                {
                    float* error = errors[hop] + Lanes.Count + i * Stride;
                    float* source = sources[firstSource + hop];
                    for (float* end = error + Shape.Candidates; error < end; error += Lanes.Count, source += Lanes.Count)
                    {
                        Quad quad = new(source + first, source + second, source + third, source + fourth);
                        a.Add(quad, Vector512.Load(error));
                        b.Add(quad, Vector512.Load(error + Stride));
                        c.Add(quad, Vector512.Load(error + 2 * Stride));
                        d.Add(quad, Vector512.Load(error + 3 * Stride));
                    }
                }

                a.AddTotals(sums[i] + k);
                b.AddTotals(sums[i + 1] + k);
                c.AddTotals(sums[i + 2] + k);
                d.AddTotals(sums[i + 3] + k);
            }
        }
    }

    /// <summary>Four vectors that the compiler keeps in registers.</summary>
    private struct Quad
    {
        private Vector512<float> _a, _b, _c, _d;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Quad(float* first, float* second, float* third, float* fourth)
        {
            _a = Vector512.Load(first);
            _b = Vector512.Load(second);
            _c = Vector512.Load(third);
            _d = Vector512.Load(fourth);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Quad other, Vector512<float> factors)
        {
            _a = Vector512.FusedMultiplyAdd(other._a, factors, _a);
            _b = Vector512.FusedMultiplyAdd(other._b, factors, _b);
            _c = Vector512.FusedMultiplyAdd(other._c, factors, _c);
            _d = Vector512.FusedMultiplyAdd(other._d, factors, _d);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(float* values)
        {
            _a.Store(values);
            _b.Store(values + Lanes.Count);
            _c.Store(values + 2 * Lanes.Count);
            _d.Store(values + 3 * Lanes.Count);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void AddTotals(float* totals)
        {
            totals[0] += Vector512.Sum(_a);
            totals[1] += Vector512.Sum(_b);
            totals[2] += Vector512.Sum(_c);
            totals[3] += Vector512.Sum(_d);
        }
    }

    private struct Row
    {
        private Quad _head;
        private Vector512<float> _tail;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Row(float* values)
        {
            _head = new(values, values + Lanes.Count, values + 2 * Lanes.Count, values + 3 * Lanes.Count);
            _tail = Vector512.Load(values + 4 * Lanes.Count);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Row other, float factor)
        {
            Vector512<float> factors = Vector512.Create(factor);
            _head.Add(other._head, factors);
            _tail = Vector512.FusedMultiplyAdd(other._tail, factors, _tail);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(float* values)
        {
            _head.Store(values);
            _tail.Store(values + 4 * Lanes.Count);
        }
    }
}
