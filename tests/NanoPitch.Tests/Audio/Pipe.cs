namespace NanoPitch.Tests.Audio;

/// <summary>Bytes as a pipe gives them: with no seeking, and a few at a time.</summary>
internal sealed class Pipe(byte[] bytes, int bytesPerRead = 997) : MemoryStream(bytes)
{
    public override bool CanSeek => false;

    public override int Read(byte[] buffer, int offset, int count) =>
        base.Read(buffer, offset, Math.Min(count, bytesPerRead));
}
