using System.Runtime.Intrinsics;

namespace NanoPitch.Training.Numerics;

/// <summary>Arithmetic on runs of floats, whose lengths are multiples of <see cref="Count"/>.</summary>
internal static unsafe class Lanes
{
    public const int Count = Matrix.Padding;
    public const float Ln2 = 0.6931472f;

    public static ref Vector256<float> At(float* values) => ref *(Vector256<float>*)values;

    public static void Copy(float* to, float* from, int length)
    {
        for (int n = 0; n < length; n += Count)
        {
            At(to + n) = At(from + n);
        }
    }

    public static void AddScaled(float* sums, float* values, float scale, int length)
    {
        for (int n = 0; n < length; n += Count)
        {
            At(sums + n) += scale * At(values + n);
        }
    }

    /// <summary>Of any length.</summary>
    public static void AddScaled(Span<float> sums, ReadOnlySpan<float> values, float scale)
    {
        int whole = sums.Length - sums.Length % Count;
        fixed (float* to = sums, from = values[..sums.Length])
        {
            AddScaled(to, from, scale, whole);
        }

        for (int n = whole; n < sums.Length; n++)
        {
            sums[n] += scale * values[n];
        }
    }

    public static void ToFloats(ReadOnlySpan<short> values, float scale, Span<float> floats)
    {
        for (int n = 0; n < values.Length; n += Count)
        {
            Vector256<int> wide = Vector256.WidenLower(Vector128.Create(values[n..]).ToVector256Unsafe());
            (Vector256.ConvertToSingle(wide) * scale).CopyTo(floats[n..]);
        }
    }

    public static float Dot(float* left, float* right, int length)
    {
        Vector256<float> sum = default;
        for (int n = 0; n < length; n += Count)
        {
            sum += At(left + n) * At(right + n);
        }

        return Vector256.Sum(sum);
    }

    /// <summary>Of base-2 logits times <paramref name="scale"/>. No share is so small as to be denormal.</summary>
    public static void Softmax(float* logits, float scale, float* shares, int length)
    {
        const float LeastExponent = -30;
        float greatest = logits[0];
        for (int n = 1; n < length; n++)
        {
            greatest = float.MaxNative(greatest, logits[n]);
        }

        Vector256<float> total = default;
        for (int n = 0; n < length; n += Count)
        {
            Vector256<float> exponents = (At(logits + n) - Vector256.Create(greatest)) * scale;
            total += At(shares + n) = Exp2(Vector256.MaxNative(exponents, Vector256.Create(LeastExponent)));
        }

        float normaliser = 1 / Vector256.Sum(total);
        for (int n = 0; n < length; n += Count)
        {
            At(shares + n) *= normaliser;
        }
    }

    /// <summary>By Taylor's series about the nearest whole power; within 0.0004%.</summary>
    private static Vector256<float> Exp2(Vector256<float> exponents)
    {
        Vector256<float> whole = Vector256.Round(exponents);
        Vector256<float> x = (exponents - whole) * Ln2;
        Vector256<float> one = Vector256<float>.One;
        Vector256<float> series =
            one + x * (one + x * 0.5f * (one + x * (1f / 3) * (one + x * 0.25f * (one + x * 0.2f))));
        return (series.AsInt32() + (Vector256.ConvertToInt32Native(whole) << 23)).AsSingle();
    }
}
