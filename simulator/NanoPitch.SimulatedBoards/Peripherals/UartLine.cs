using System.Text;
using NanoPitch.Simulator.Serial;

namespace NanoPitch.SimulatedBoards.Peripherals;

/// <summary>A UART: bytes take their time on the line, and a write waits until what is left fits the FIFO.</summary>
internal sealed class UartLine(VirtualClock clock, int fifoBytes)
{
    private const int BitsPerByte = 10;
    private const int ReceiveBufferBytes = 256;

    private readonly Queue<byte> _received = new(ReceiveBufferBytes);
    private long _idleAtTicks;

    /// <summary>What the line is connected to, if anything.</summary>
    public ISerialWire? Wire { get; set; }

    /// <summary>While set, nothing goes out and every write runs into its time-out.</summary>
    public bool IsBlocked { get; set; }

    public int BytesWaiting
    {
        get
        {
            Span<byte> arrived = stackalloc byte[ReceiveBufferBytes - _received.Count];
            Receive(arrived[..(Wire?.Read(arrived) ?? 0)]);
            return _received.Count;
        }
    }

    /// <summary>Has the other end send text.</summary>
    public void Type(string text) => Receive(Encoding.UTF8.GetBytes(text));

    public byte Take() => _received.Dequeue();

    /// <summary>False if the time-out passed first.</summary>
    public bool TrySend(ReadOnlySpan<byte> bytes, int baudRate, long timeoutTicks)
    {
        long byteTicks = TimeSpan.TicksPerSecond * BitsPerByte / baudRate;
        long idleAtTicks = Math.Max(_idleAtTicks, clock.Ticks) + (bytes.Length * byteTicks);
        long returnsAtTicks = idleAtTicks - (fifoBytes * byteTicks);
        if (IsBlocked || returnsAtTicks - clock.Ticks > timeoutTicks || Wire?.TryWrite(bytes) == false)
        {
            clock.WaitUntil(clock.Ticks + timeoutTicks);
            return false;
        }

        _idleAtTicks = idleAtTicks;
        clock.WaitUntil(returnsAtTicks);
        return true;
    }

    private void Receive(ReadOnlySpan<byte> bytes)
    {
        foreach (byte next in bytes[..Math.Min(bytes.Length, ReceiveBufferBytes - _received.Count)])
        {
            _received.Enqueue(next);
        }
    }
}
