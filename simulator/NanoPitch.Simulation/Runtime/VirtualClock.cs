using System.Diagnostics;

namespace NanoPitch.Simulation.Runtime;

/// <summary>A board's time, in 100 ns ticks from power-on. It moves only when the board waits or works.</summary>
internal sealed class VirtualClock(Power power)
{
    private readonly PriorityQueue<Action, (long Ticks, int Order)> _events = new();
    private int _eventsScheduled;
    private long _stallTicks;
    private Stopwatch? _wallClock;

    public long Ticks { get; private set; }

    public double Seconds => (double)Ticks / TimeSpan.TicksPerSecond;

    public long NextEventTicks => _events.TryPeek(out _, out (long Ticks, int) due) ? due.Ticks : long.MaxValue;

    /// <summary>What the board's calendar clock shows at power-on; a debugger may set it at any time.</summary>
    public long CalendarOffsetTicks { get; set; }

    public static long TicksIn(double seconds) => seconds is >= 0 and < 1e9
        ? (long)Math.Round(seconds * TimeSpan.TicksPerSecond)
        : throw new ArgumentOutOfRangeException(nameof(seconds), seconds, "A time must be 0 or more, and finite.");

    /// <summary>From now on, virtual time runs no faster than real time.</summary>
    public void KeepToRealTime() => _wallClock = Stopwatch.StartNew();

    public void At(double seconds, Action happening) =>
        _events.Enqueue(happening, (TicksIn(seconds), _eventsScheduled++));

    /// <summary>Stops all managed code, as a garbage collection does, as soon as any is running.</summary>
    public void Stall(double seconds) => _stallTicks += TicksIn(seconds);

    /// <summary>Lets managed code run for a time, after any stall that is due.</summary>
    public void Work(long ticks)
    {
        ticks += _stallTicks;
        _stallTicks = 0;
        WaitUntil(Ticks + ticks);
    }

    public void WaitUntil(long ticks)
    {
        while (NextEventTicks <= ticks && !power.IsCut)
        {
            Ticks = Math.Max(Ticks, NextEventTicks);
            try
            {
                _events.Dequeue()();
            }
            catch (Exception failure)
            {
                power.Cut(failure);
            }
        }

        Ticks = power.IsCut ? Ticks : Math.Max(Ticks, ticks);
        if (_wallClock is not null && Ticks - _wallClock.Elapsed.Ticks is > TimeSpan.TicksPerMillisecond and long early)
        {
            System.Threading.Thread.Sleep(TimeSpan.FromTicks(early));
        }
    }
}
