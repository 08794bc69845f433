using System.Runtime.CompilerServices;

namespace NanoPitch.Stm32.Native
{
    /// <summary>
    /// I2S2 as a master receiver (PB12 WS, PB13 CK, PB15 SD), with DMA into a native ring buffer. A sample frame is
    /// 8 bytes: the left slot, then the right, each a signed little-endian 32-bit word.
    /// </summary>
    /// <remarks>The runtime calls by position: any change here needs the same in native-interop/nanoclr.</remarks>
    internal static class I2sCapture
    {
        /// <summary>Starts capture at 8000 or 16000 Hz with an empty ring; any other rate throws.</summary>
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void Start(int sampleRateHz);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void Stop();

        /// <summary>
        /// Moves up to <paramref name="count"/> bytes, in whole sample frames, out of the ring and returns how many.
        /// It never waits. Once the ring has overflowed it returns 0 until <see cref="TakeLostFrames"/> is called, so
        /// no read spans a gap.
        /// </summary>
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int Read(byte[] buffer, int offset, int count);

        /// <summary>
        /// 0 if the ring has not overflowed. Otherwise empties it, and returns the number of sample frames between
        /// the last one read and the next one that will be.
        /// </summary>
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int TakeLostFrames();
    }
}
