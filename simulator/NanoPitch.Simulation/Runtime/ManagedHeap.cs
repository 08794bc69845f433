namespace NanoPitch.Simulation.Runtime;

/// <summary>
/// A heap in PSRAM. The runtime collects it only when it is full, and then stops all managed code while it walks the
/// dead objects. The times are estimates.
/// </summary>
internal sealed class ManagedHeap(VirtualClock clock)
{
    public const int BlockBytes = 12;

    private const int HeapBytes = 4 << 20;
    private const double FullHeapSeconds = 0.2;
    private const double LiveObjectsSeconds = 0.001;

    private int _deadBytes;

    public double LongestPauseSeconds { get; private set; }

    public void Allocate(int blocks)
    {
        if ((_deadBytes += blocks * BlockBytes) >= HeapBytes)
        {
            Collect();
        }
    }

    /// <summary>Returns the free bytes.</summary>
    public int Collect()
    {
        double seconds = LiveObjectsSeconds + (FullHeapSeconds * _deadBytes / HeapBytes);
        LongestPauseSeconds = Math.Max(LongestPauseSeconds, seconds);
        _deadBytes = 0;
        clock.Work(VirtualClock.TicksIn(seconds));
        return HeapBytes;
    }
}
