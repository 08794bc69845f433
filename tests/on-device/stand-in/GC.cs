// Also of nanoFramework.Runtime.Native. It is compiled against, and never runs.
namespace nanoFramework.Runtime.Native
{
    internal static class GC
    {
        public static uint Run(bool compactHeap) => throw new System.NotSupportedException(compactHeap.ToString());
    }
}
