namespace NanoPitch.Simulator.Output;

/// <summary>Buffered text for long tracks: it allocates nothing and knows no locale.</summary>
internal sealed class AsciiWriter(Stream stream)
{
    private const int LongestNumberBytes = 24;

    private readonly byte[] _buffer = new byte[1 << 15];
    private int _length;

    private static ReadOnlySpan<double> PowersOfTen => [1, 10, 100, 1000];

    /// <summary>Appends a short piece of text.</summary>
    public AsciiWriter Append(ReadOnlySpan<byte> text)
    {
        MakeRoom(text.Length);
        foreach (byte character in text)
        {
            _buffer[_length++] = character;
        }

        return this;
    }

    /// <summary>Appends a finite number with 0 to 3 decimals.</summary>
    public AsciiWriter Append(double value, int decimals)
    {
        MakeRoom(LongestNumberBytes);
        ulong scaled = (ulong)((Math.Abs(value) * PowersOfTen[decimals]) + 0.5);
        if (value < 0 && scaled > 0)
        {
            _buffer[_length++] = (byte)'-';
        }

        int digits = 1;
        for (ulong rest = scaled; rest >= 10; rest /= 10)
        {
            digits++;
        }

        Span<byte> text = _buffer.AsSpan(_length, Math.Max(digits, decimals + 1) + (decimals > 0 ? 1 : 0));
        int point = decimals > 0 ? text.Length - decimals - 1 : -1;
        for (int i = text.Length - 1; i >= 0; i--)
        {
            if (i == point)
            {
                text[i] = (byte)'.';
            }
            else
            {
                (scaled, ulong digit) = Math.DivRem(scaled, 10);
                text[i] = (byte)('0' + digit);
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

    private void MakeRoom(int bytes)
    {
        if (_length + bytes > _buffer.Length)
        {
            Flush();
        }
    }
}
