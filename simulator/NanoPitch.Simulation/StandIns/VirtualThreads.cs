using NanoPitch.Simulation.Runtime;

// Aliases in the project file give the board sources these for System.Threading's types.
namespace NanoPitch.Simulation.StandIns;

internal sealed class VirtualThread(Action start)
{
    public static void Sleep(int milliseconds)
    {
        Hardware hardware = Hardware.Current;
        hardware.Clock.Work(0);
        hardware.Scheduler.SleepUntil(hardware.Scheduler.TicksAfter(milliseconds));
    }

    public void Start() => Hardware.Current.Scheduler.Start(start);
}

/// <summary>For one waiting thread.</summary>
internal sealed class VirtualAutoResetEvent(bool initialState)
{
    private bool _isSet = initialState;
    private Scheduler.ManagedThread? _waiter;

    public void Set()
    {
        _isSet = _waiter is null;
        _waiter?.WakesAtTicks = 0;
        _waiter = null;
    }

    public void WaitOne()
    {
        if (_isSet)
        {
            _isSet = false;
            return;
        }

        Scheduler scheduler = Hardware.Current.Scheduler;
        _waiter = scheduler.Running;
        scheduler.SleepUntil(Scheduler.Never);
    }
}
