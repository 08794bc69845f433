using System.Diagnostics;

namespace NanoPitch.SimulatedBoards.Peripherals;

/// <summary>A board's time, in 100 ns ticks from power-on. It moves only when the board waits or works.</summary>
internal sealed class VirtualClock(Power power)
{
    private readonly PriorityQueue<Action, (long Ticks, int Order)> _events = new();
    private int _eventsScheduled;
    private long _stallTicks;
    private Stopwatch? _wallClock;

    public long Ticks { get; private set; }

    /// <summary>What the board's calendar clock shows at power-on; a debugger may set it at any time.</summary>
    public long CalendarOffsetTicks { get; set; }

    public static long TicksIn(double seconds) => (long)Math.Round(seconds * TimeSpan.TicksPerSecond);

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
        while (_events.TryPeek(out Action? happening, out (long Ticks, int) due) && due.Ticks <= ticks)
        {
            _events.Dequeue();
            Ticks = Math.Max(Ticks, due.Ticks);
            try
            {
                happening();
            }
            catch (Exception failure)
            {
                power.Cut(failure);
            }
        }

        Ticks = Math.Max(Ticks, ticks);
        if (_wallClock is not null && Ticks - _wallClock.Elapsed.Ticks is > TimeSpan.TicksPerMillisecond and long early)
        {
            System.Threading.Thread.Sleep(TimeSpan.FromTicks(early));
        }
    }
}
