namespace NanoPitch.Simulator.Serial;

/// <summary>One end of a serial connection. Neither call waits for the other end.</summary>
internal interface ISerialWire
{
    /// <summary>False if the other end takes nothing at present.</summary>
    bool TryWrite(ReadOnlySpan<byte> bytes);

    /// <summary>Takes bytes that have arrived, and returns how many.</summary>
    int Read(Span<byte> buffer);
}
