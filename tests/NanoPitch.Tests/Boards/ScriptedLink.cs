namespace NanoPitch.Tests.Boards;

/// <summary>A link that takes everything, and delivers what was typed.</summary>
internal sealed class ScriptedLink : ILink
{
    public StreamLog Log { get; } = new();

    public Queue<byte> Typed { get; } = [];

    public void Type(ReadOnlySpan<byte> bytes)
    {
        foreach (byte next in bytes)
        {
            Typed.Enqueue(next);
        }
    }

    public bool TrySend(byte[] bytes, int offset, int count)
    {
        Log.Receive(bytes.AsSpan(offset, count));
        return true;
    }

    public int Receive(byte[] buffer)
    {
        int count = Math.Min(buffer.Length, Typed.Count);
        for (int i = 0; i < count; i++)
        {
            buffer[i] = Typed.Dequeue();
        }

        return count;
    }
}
