using System.Runtime.CompilerServices;

namespace NanoPitch.Simulator.Output;

/// <summary>Buffered text for long tracks: it allocates nothing and knows no locale.</summary>
internal sealed class AsciiWriter(Stream stream)
{
    private const int LongestNumberBytes = 24;

    private readonly byte[] _buffer = new byte[1 << 15];
    private int _length;

    private static ReadOnlySpan<long> PowersOfTen => [1, 10, 100, 1000];

    /// <summary>Appends a short piece of text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AsciiWriter Append(ReadOnlySpan<byte> text)
    {
        MakeRoom(text.Length);

        // Most pieces are a byte or two, for which a call to copy them would cost more.
        int length = _length;
        foreach (byte character in text)
        {
            _buffer[length++] = character;
        }

        _length = length;
        return this;
    }

    /// <summary>Appends a finite number with 0 to 3 decimals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AsciiWriter Append(double value, int decimals)
    {
        MakeRoom(LongestNumberBytes);
        ulong scaled = (ulong)(long)((Math.Abs(value) * PowersOfTen[decimals]) + 0.5);
        if (value < 0 && scaled > 0)
        {
            _buffer[_length++] = (byte)'-';
        }

        int wholeDigits = 1;
        for (long limit = 10 * PowersOfTen[decimals]; limit > 0 && (ulong)limit <= scaled; limit *= 10)
        {
            wholeDigits++;
        }

        Span<byte> text = _buffer.AsSpan(_length, wholeDigits + (decimals > 0 ? 1 + decimals : 0));
        for (int i = text.Length - 1; i >= 0; i--)
        {
            if (i == wholeDigits)
            {
                text[i] = (byte)'.';
            }
            else
            {
                ulong tens = scaled / 10;
                text[i] = (byte)('0' + scaled - (10 * tens));
                scaled = tens;
            }
        }

        _length += text.Length;
        return this;
    }

    public void Flush()
    {
        stream.Write(_buffer, 0, _length);
        _length = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeRoom(int bytes)
    {
        if (_length + bytes > _buffer.Length)
        {
            Flush();
        }
    }
}
