using NanoPitch.Simulation.Runtime;

// Aliases in the project file give the board sources these for System's types.
namespace NanoPitch.Simulation.StandIns;

internal static class VirtualDateTime
{
    public static System.DateTime UtcNow
    {
        get
        {
            VirtualClock clock = Hardware.Current.Clock;
            clock.Work(0);
            return System.DateTime.UnixEpoch.AddTicks(clock.CalendarOffsetTicks + clock.Ticks);
        }
    }
}

internal static class VirtualEnvironment
{
    /// <summary>Milliseconds, in steps of the operating system's tick.</summary>
    public static long TickCount64
    {
        get
        {
            Hardware hardware = Hardware.Current;
            long ticks = hardware.Clock.Ticks;
            return (ticks - (ticks % hardware.SystemTickTicks)) / TimeSpan.TicksPerMillisecond;
        }
    }
}
