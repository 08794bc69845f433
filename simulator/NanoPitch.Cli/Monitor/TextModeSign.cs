namespace NanoPitch.Cli.Monitor;

/// <summary>Watches for the lines of a board in text mode, however its bytes are cut into reads.</summary>
internal sealed class TextModeSign
{
    private int _matched;

    public bool WasNoticed { get; private set; }

    private static ReadOnlySpan<byte> Label => ",confidence:"u8;

    /// <summary>True once, on the first such line.</summary>
    public bool Notices(ReadOnlySpan<byte> bytes)
    {
        for (int i = 0; i < bytes.Length && !WasNoticed; i++)
        {
            _matched = bytes[i] == Label[_matched] ? _matched + 1 : 0;
            if (_matched == Label.Length)
            {
                return WasNoticed = true;
            }
        }

        return false;
    }

    public void Forget()
    {
        _matched = 0;
        WasNoticed = false;
    }
}
