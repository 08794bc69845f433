// The part of nanoFramework.Runtime.Native that the on-device tests use. It is compiled against, and never runs.
namespace System
{
    internal static class Environment
    {
        public static long TickCount64 => throw new NotSupportedException();
    }
}
