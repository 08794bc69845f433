using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NAudio.Codecs;

namespace NanoPitch.Simulator.Audio.Decoding;

internal enum SampleKind
{
    Signed,
    Unsigned,
    Float,
    MuLaw,
    ALaw,
}

/// <summary>How one uncompressed sample is stored.</summary>
internal sealed record SampleEncoding(SampleKind Kind, int Bytes, bool BigEndian = false)
{
    public static readonly SampleEncoding MuLaw = new(SampleKind.MuLaw, 1);
    public static readonly SampleEncoding ALaw = new(SampleKind.ALaw, 1);
    public static readonly SampleEncoding Signed16 = new(SampleKind.Signed, 2);

    /// <summary>An encoding that a header names; refused unless the width suits the kind.</summary>
    public static SampleEncoding Checked(SampleKind kind, int bytes, bool bigEndian)
    {
        bool exists = kind switch
        {
            SampleKind.Signed => bytes is >= 1 and <= 4,
            SampleKind.Float => bytes is 4 or 8,
            _ => bytes == 1,
        };
        return exists
            ? new(kind, bytes, bigEndian)
            : throw DecodingMessages.Unsupported($"{bytes * 8}-bit {kind} audio");
    }

    /// <summary>Decodes as many samples as <paramref name="samples"/> holds. Floats pass through unchecked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(ReadOnlySpan<byte> bytes, Span<float> samples)
    {
        int done = this is { Kind: SampleKind.Signed, Bytes: 2, BigEndian: false }
            ? DecodeVectors(MemoryMarshal.Cast<byte, short>(bytes), samples)
            : 0;
        for (int i = done; i < samples.Length; i++)
        {
            ReadOnlySpan<byte> sample = bytes.Slice(i * Bytes, Bytes);
            samples[i] = Kind switch
            {
                SampleKind.Signed => TopAligned(sample) / 2147483648f,
                SampleKind.Unsigned => (sample[0] - 128) / 128f,
                SampleKind.Float when Bytes == 4 => BitConverter.Int32BitsToSingle(TopAligned(sample)),
                SampleKind.Float when BigEndian => (float)BinaryPrimitives.ReadDoubleBigEndian(sample),
                SampleKind.Float => (float)BinaryPrimitives.ReadDoubleLittleEndian(sample),

                // Mu-law has 14 bits. Dropping the other two also mends NAudio's -1 for the negative zero.
                SampleKind.MuLaw => MuLawDecoder.MuLawToLinearSample(sample[0]) / 4 / 8192f,
                _ => ALawDecoder.ALawToLinearSample(sample[0]) / 32768f,
            };
        }
    }

    /// <summary>Decodes the whole vectors of the commonest encoding, and returns how many samples that was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int DecodeVectors(ReadOnlySpan<short> pcm, Span<float> samples)
    {
        int done = 0;
        for (; done <= samples.Length - Vector<short>.Count; done += Vector<short>.Count)
        {
            Vector.Widen(new Vector<short>(pcm[done..]), out Vector<int> low, out Vector<int> high);
            (Vector.ConvertToSingle(low) * (1 / 32768f)).CopyTo(samples[done..]);
            (Vector.ConvertToSingle(high) * (1 / 32768f)).CopyTo(samples[(done + Vector<int>.Count)..]);
        }

        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TopAligned(ReadOnlySpan<byte> sample)
    {
        int value = 0;
        for (int i = 0; i < sample.Length; i++)
        {
            value |= sample[BigEndian ? i : sample.Length - 1 - i] << (24 - (8 * i));
        }

        return value;
    }
}
