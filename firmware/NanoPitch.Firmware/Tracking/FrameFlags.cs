using System;

namespace NanoPitch
{
    /// <summary>What is known about a frame. The values are those of the wire protocol.</summary>
    [Flags]
    internal enum FrameFlags
    {
        None = 0,
        Voiced = 1,
        Clipped = 2,
        Gap = 4,
        NoSignal = 8,

        /// <summary>It travels apart from the others, in the high byte of the confidence.</summary>
        Speech = 0x80,
    }
}
