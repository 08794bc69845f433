using System.Text;
using NanoPitch.Simulator.Serial;

namespace NanoPitch.SimulatedBoards.Peripherals;

/// <summary>A UART: bytes take their time on the line, and a write waits until what is left fits the FIFO.</summary>
internal sealed class UartLine(VirtualClock clock, Scheduler scheduler, Power power, int fifoBytes)
{
    private const int BitsPerByte = 10;
    private const int ReceiveBufferBytes = 256;
    private const long RetryTicks = 10 * TimeSpan.TicksPerMillisecond;

    private readonly Queue<byte> _received = new(ReceiveBufferBytes);
    private long _idleAtTicks;

    /// <summary>What the line is connected to, if anything.</summary>
    public ISerialWire? Wire { get; set; }

    /// <summary>Whether a port is open on it.</summary>
    public bool IsInUse { get; set; }

    /// <summary>While set, nothing goes out and every write waits.</summary>
    public bool IsBlocked { get; set; }

    /// <summary>The longest that a write has held up the thread that captures.</summary>
    public long LongestMainWaitTicks { get; private set; }

    public int BytesWaiting
    {
        get
        {
            Span<byte> arrived = stackalloc byte[ReceiveBufferBytes - _received.Count];
            try
            {
                Receive(arrived[..(Wire?.Read(arrived) ?? 0)]);
            }
            catch (Exception failure)
            {
                power.Cut(failure);
            }

            return _received.Count;
        }
    }

    /// <summary>Has the other end send text.</summary>
    public void Type(string text) => Receive(Encoding.UTF8.GetBytes(text));

    public byte Take() => _received.Dequeue();

    /// <summary>False if the time-out passed first.</summary>
    public bool TrySend(ReadOnlySpan<byte> bytes, int baudRate, long? timeoutTicks)
    {
        long beganTicks = clock.Ticks;
        long deadlineTicks = beganTicks + timeoutTicks ?? Scheduler.Never;
        long byteTicks = TimeSpan.TicksPerSecond * BitsPerByte / baudRate;
        bool isSent = false;
        while (!isSent && clock.Ticks < deadlineTicks)
        {
            long idleAtTicks = Math.Max(_idleAtTicks, clock.Ticks) + (bytes.Length * byteTicks);
            long returnsAtTicks = idleAtTicks - (fifoBytes * byteTicks);
            isSent = !IsBlocked && returnsAtTicks <= deadlineTicks && TryWrite(bytes);
            _idleAtTicks = isSent ? idleAtTicks : _idleAtTicks;
            if (!isSent || returnsAtTicks > clock.Ticks)
            {
                scheduler.SleepUntil(isSent ? returnsAtTicks : clock.Ticks + RetryTicks);
            }
        }

        if (scheduler.IsOnMainThread)
        {
            LongestMainWaitTicks = Math.Max(LongestMainWaitTicks, clock.Ticks - beganTicks);
        }

        return isSent;
    }

    private bool TryWrite(ReadOnlySpan<byte> bytes)
    {
        try
        {
            return !power.IsCut && Wire?.TryWrite(bytes) != false;
        }
        catch (Exception failure)
        {
            power.Cut(failure);
            return false;
        }
    }

    private void Receive(ReadOnlySpan<byte> bytes)
    {
        foreach (byte next in bytes[..Math.Min(bytes.Length, ReceiveBufferBytes - _received.Count)])
        {
            _received.Enqueue(next);
        }
    }
}
