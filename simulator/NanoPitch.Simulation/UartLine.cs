using System.Text;
using NanoPitch.Simulation.Runtime;

namespace NanoPitch.Simulation;

/// <summary>A UART: bytes take their time on the line, and a write waits until what is left fits the FIFO.</summary>
public sealed class UartLine
{
    private const int BitsPerByte = 10;
    private const int ReceiveBufferBytes = 256;
    private const long RetryTicks = 10 * TimeSpan.TicksPerMillisecond;

    private readonly Queue<byte> _received = new(ReceiveBufferBytes);
    private readonly VirtualClock _clock;
    private readonly Scheduler _scheduler;
    private readonly Power _power;
    private readonly int _fifoBytes;
    private long _idleAtTicks;

    internal UartLine(VirtualClock clock, Scheduler scheduler, Power power, int fifoBytes) =>
        (_clock, _scheduler, _power, _fifoBytes, Log) = (clock, scheduler, power, fifoBytes, new(clock));

    /// <summary>What the board has sent.</summary>
    public LinkLog Log { get; }

    /// <summary>Whether a port is open on it.</summary>
    public bool IsInUse { get; internal set; }

    /// <summary>While set, nothing goes out and every write waits.</summary>
    public bool IsBlocked { get; set; }

    /// <summary>
    /// In place of the log, a real line's write, which returns false if it takes nothing, and its read.
    /// </summary>
    internal (Func<ReadOnlySpan<byte>, bool> TryWrite, Func<Span<byte>, int> Read)? Wire { get; set; }

    /// <summary>The longest that a write has held up the thread that captures.</summary>
    internal long LongestMainWaitTicks { get; private set; }

    internal int BytesWaiting
    {
        get
        {
            Span<byte> arrived = stackalloc byte[ReceiveBufferBytes - _received.Count];
            try
            {
                Send(arrived[..(Wire?.Read(arrived) ?? 0)]);
            }
            catch (Exception failure)
            {
                _power.Cut(failure);
            }

            return _received.Count;
        }
    }

    /// <summary>Sends text to the board. A command needs a line ending.</summary>
    public void Type(string text) => Send(Encoding.UTF8.GetBytes(text));

    /// <summary>Sends bytes to the board. Its buffer holds 256, and the rest are lost.</summary>
    public void Send(ReadOnlySpan<byte> bytes)
    {
        foreach (byte next in bytes[..Math.Min(bytes.Length, ReceiveBufferBytes - _received.Count)])
        {
            _received.Enqueue(next);
        }
    }

    internal byte Take() => _received.Dequeue();

    /// <summary>False if the time-out passed first.</summary>
    internal bool TrySend(ReadOnlySpan<byte> bytes, int baudRate, long? timeoutTicks)
    {
        long beganTicks = _clock.Ticks;
        long deadlineTicks = beganTicks + timeoutTicks ?? Scheduler.Never;
        long byteTicks = TimeSpan.TicksPerSecond * BitsPerByte / baudRate;
        bool isSent = false;
        while (!isSent && _clock.Ticks < deadlineTicks)
        {
            long idleAtTicks = Math.Max(_idleAtTicks, _clock.Ticks) + (bytes.Length * byteTicks);
            long returnsAtTicks = idleAtTicks - (_fifoBytes * byteTicks);
            isSent = !IsBlocked && returnsAtTicks <= deadlineTicks && TryWrite(bytes);
            _idleAtTicks = isSent ? idleAtTicks : _idleAtTicks;
            if (!isSent || returnsAtTicks > _clock.Ticks)
            {
                _scheduler.SleepUntil(isSent ? returnsAtTicks : _clock.Ticks + RetryTicks);
            }
        }

        if (_scheduler.IsOnMainThread)
        {
            LongestMainWaitTicks = Math.Max(LongestMainWaitTicks, _clock.Ticks - beganTicks);
        }

        return isSent;
    }

    private bool TryWrite(ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (!_power.IsCut && Wire is null)
            {
                Log.Add(bytes);
            }

            return !_power.IsCut && Wire?.TryWrite(bytes) != false;
        }
        catch (Exception failure)
        {
            _power.Cut(failure);
            return false;
        }
    }
}
