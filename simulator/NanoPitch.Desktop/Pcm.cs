using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NanoPitch.Desktop;

/// <summary>Turns samples whose full scale is 1 into little-endian integers, clipping what lies beyond.</summary>
internal static class Pcm
{
    private const float Int32FullScale = 2147483648f;

    public static short ToInt16(float sample) =>
        (short)Math.Clamp(MathF.Round(sample * 32768), short.MinValue, short.MaxValue);

    public static byte[] ToInt16(ReadOnlySpan<float> samples)
    {
        var bytes = new byte[samples.Length * sizeof(short)];
        Span<short> pcm = MemoryMarshal.Cast<byte, short>(bytes.AsSpan());
        for (int i = 0; i < samples.Length; i++)
        {
            pcm[i] = ToInt16(samples[i]);
        }

        return bytes;
    }

    /// <summary>32-bit I2S slots, which keep the low bits of quiet audio.</summary>
    public static byte[] ToInt32Slots(ReadOnlySpan<float> samples)
    {
        var bytes = new byte[samples.Length * sizeof(int)];
        ToInt32Slots(samples, bytes);
        return bytes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToInt32Slots(ReadOnlySpan<float> samples, Span<byte> bytes)
    {
        // Both conversions saturate.
        Span<int> slots = MemoryMarshal.Cast<byte, int>(bytes);
        int i = 0;
        for (; i <= samples.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            Vector.ConvertToInt32(new Vector<float>(samples[i..]) * Int32FullScale).CopyTo(slots[i..]);
        }

        for (; i < samples.Length; i++)
        {
            slots[i] = (int)(samples[i] * Int32FullScale);
        }
    }
}
