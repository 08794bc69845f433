// Stands in for nanoFramework.Runtime.Native.
namespace nanoFramework.Runtime.Native;

internal static class GC
{
    /// <summary>Returns the free bytes.</summary>
    public static uint Run(bool compactHeap) => compactHeap
        ? throw new NotSupportedException("The stand-in does not model compaction.")
        : (uint)NanoPitch.Simulation.Runtime.Hardware.Current.Heap.Collect();
}
