using NanoPitch.Simulation.Runtime;

namespace NanoPitch.Simulation.Programs;

/// <summary>Calls back on a thread of the board.</summary>
/// <param name="tick">Returns false once the program has disposed of its timer.</param>
internal sealed class VirtualTimer(Hardware hardware, Func<bool> tick)
{
    private long _dueTicks = Scheduler.Never;
    private int _periodMilliseconds;
    private int _changes;

    public void Change(int dueMilliseconds, int periodMilliseconds)
    {
        (_dueTicks, _periodMilliseconds) = (hardware.Scheduler.TicksAfter(dueMilliseconds), periodMilliseconds);
        if (_changes++ == 0)
        {
            hardware.Scheduler.Start(Serve);
        }

        hardware.Scheduler.WakeWaiters();
    }

    private void Serve()
    {
        for (bool isWanted = true; isWanted;)
        {
            int changes = _changes;
            if (!hardware.Scheduler.WaitUntil(() => _changes != changes, _dueTicks))
            {
                long periodTicks = _periodMilliseconds * TimeSpan.TicksPerMillisecond;
                _dueTicks =
                    periodTicks > 0 ? Math.Max(_dueTicks + periodTicks, hardware.Clock.Ticks + 1) : Scheduler.Never;
                isWanted = tick();
            }
        }
    }
}
