namespace NanoPitch.Simulator.Files;

/// <summary>A base for unbuffered streams that go one way, and cannot seek.</summary>
internal abstract class SequentialStream(FileAccess direction) : Stream
{
    public override bool CanRead => direction == FileAccess.Read;

    public override bool CanSeek => false;

    public override bool CanWrite => direction == FileAccess.Write;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
