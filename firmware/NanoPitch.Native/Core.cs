using System.Runtime.CompilerServices;

namespace NanoPitch.Native
{
    /// <summary>
    /// The C library, function for function as in nanopitch.h. Results are its status codes unless noted. A state is
    /// an int array so that it is aligned to 4. A null or short array, or a bad offset, throws.
    /// </summary>
    /// <remarks>
    /// A deployed program runs only on an image with these very externs, so they never change. The binding grows by
    /// fields in longer arrays, as native-interop/nanoclr/core.cpp lays them out.
    /// </remarks>
    internal static class Core
    {
        /// <summary>The size of a method's state; 0 if this image does not hold the method.</summary>
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int StateBytes(int method);

        /// <summary>The hops by which a method's estimate lags; negative if this image does not hold it.</summary>
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int DelayHops(int method);

        /// <summary>
        /// Prepares a state from the 8 fields of nanopitch_config_t, in their order. After them it writes the image's
        /// version and the chip's ID, as far as the array reaches.
        /// </summary>
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int Setup(int[] state, int[] config);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int Reset(int[] state);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int SetRange(int[] state, int minHz, int maxHz);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int SelectSlot(int[] state, int slot);

        /// <summary>
        /// Analyses one hop and writes the 8 fields of nanopitch_frame_t, in their order. A longer array begins with a
        /// request for nanopitch_process_hops(), gets the frames after it, and makes the result a number of hops.
        /// </summary>
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int Process(int[] state, byte[] hop, bool wasVoiced, int[] frame);

        /// <summary>Writes the last hop as 160 bytes of 8 kHz 16-bit mono, from an offset on.</summary>
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int CopyAudio(int[] state, byte[] pcm, int offset);

        /// <summary>The CRC-16/CCITT-FALSE of a stretch of bytes.</summary>
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int Crc16(byte[] bytes, int offset, int count);
    }
}
