using NanoPitch.Simulation.Runtime;
using SimulatedHardware = NanoPitch.Simulation.Runtime.Hardware;

namespace nanoFramework.Hardware.Esp32;

internal static class HighResTimer
{
    /// <summary>Microseconds since power-on.</summary>
    public static ulong GetCurrent()
    {
        VirtualClock clock = SimulatedHardware.Current.Clock;
        clock.Work(0);
        return (ulong)(clock.Ticks / TimeSpan.TicksPerMicrosecond);
    }
}
