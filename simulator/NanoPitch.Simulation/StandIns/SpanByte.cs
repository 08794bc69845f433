namespace System;

/// <summary>Stands in for the span type of nanoFramework's core library.</summary>
internal readonly ref struct SpanByte(byte[] array)
{
    public Span<byte> Bytes => array;

    public static implicit operator SpanByte(byte[] array) => new(array);
}
