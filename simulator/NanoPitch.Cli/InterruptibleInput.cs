using NanoPitch.Simulator.Files;

namespace NanoPitch.Cli;

/// <summary>Standard input that ends at an interruption, even while it waits for a silent writer.</summary>
internal sealed class InterruptibleInput(Stream input, CancellationToken interrupted)
    : SequentialStream(FileAccess.Read)
{
    // Its own, because an abandoned read may still fill it.
    private readonly byte[] _buffer = new byte[1 << 16];

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            int read = input.ReadAsync(_buffer, 0, Math.Min(count, _buffer.Length), interrupted)
                .WaitAsync(interrupted).GetAwaiter().GetResult();
            Array.Copy(_buffer, 0, buffer, offset, read);
            return read;
        }
        catch (OperationCanceledException)
        {
            return 0;
        }
    }
}
