using NanoPitch.SimulatedBoards.Peripherals;

namespace NanoPitch.SimulatedBoards.StandIns;

/// <summary>
/// What the board sources get for <see cref="System.DateTime"/>, through an alias in the project file.
/// </summary>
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

/// <summary>What the board sources get for <see cref="System.Threading.Thread"/>.</summary>
internal static class VirtualThread
{
    public static void Sleep(int milliseconds) =>
        Hardware.Current.Clock.Work(milliseconds * TimeSpan.TicksPerMillisecond);
}
