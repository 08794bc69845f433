namespace NanoPitch.Simulator.Serial;

/// <summary>A wire whose other end takes everything and says nothing.</summary>
internal sealed class RecordingWire(Action<ReadOnlySpan<byte>> record) : ISerialWire
{
    public bool TryWrite(ReadOnlySpan<byte> bytes)
    {
        record(bytes);
        return true;
    }

    public int Read(Span<byte> buffer) => 0;
}
