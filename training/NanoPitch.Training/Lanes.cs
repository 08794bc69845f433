using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NanoPitch.Training;

/// <summary>Arithmetic on runs of floats whose length is a multiple of 16, the same on every processor.</summary>
internal static unsafe class Lanes
{
    public const int Count = 16;

    public static void AddScaled(Span<float> sums, ReadOnlySpan<float> values, float factor)
    {
        fixed (float* sumsPointer = sums, valuesPointer = values[..sums.Length])
        {
            AddScaled(sumsPointer, valuesPointer, factor, sums.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(float* sums, float* values, float factor, int length)
    {
        Vector512<float> factors = Vector512.Create(factor);
        for (int i = 0; i < length; i += Count)
        {
            Vector512.FusedMultiplyAdd(Vector512.Load(values + i), factors, Vector512.Load(sums + i)).Store(sums + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Dot(float* first, float* second, int length)
    {
        Vector512<float> sums = default;
        for (int i = 0; i < length; i += Count)
        {
            sums = Vector512.FusedMultiplyAdd(Vector512.Load(first + i), Vector512.Load(second + i), sums);
        }

        return Vector512.Sum(sums);
    }

    /// <summary>The softmax of <paramref name="scale"/> × the logits, in base 2. Returns the first greatest.</summary>
    public static int Softmax(float* logits, float scale, float* shares, int length)
    {
        int winner = 0;
        float greatest = logits[0];
        for (int i = 1; i < length; i++)
        {
            if (logits[i] > greatest)
            {
                (winner, greatest) = (i, logits[i]);
            }
        }

        Vector512<float> totals = default;
        for (int i = 0; i < length; i += Count)
        {
            Vector512<float> exponents =
                (Vector512.Load(logits + i) - Vector512.Create(greatest)) * (scale * MathF.Log(2));
            Vector512<float> odds = Vector512.Exp(Vector512.MaxNative(exponents, Vector512.Create(-25f)));
            odds.Store(shares + i);
            totals += odds;
        }

        float total = Vector512.Sum(totals);
        for (int i = 0; i < length; i += Count)
        {
            (Vector512.Load(shares + i) / total).Store(shares + i);
        }

        return winner;
    }
}
