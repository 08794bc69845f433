[assembly: System.Reflection.AssemblyVersion("1.0.28.0")]

namespace System.Device.I2s
{
    [Flags]
    public enum I2sMode { Master = 1, Rx = 8 }

    public enum I2sCommunicationFormat { I2S = 1 }

    public enum I2sBitsPerSample { Bit32 = 32 }

    public enum I2sChannelFormat { RightLeft = 0 }

    public sealed class I2sConnectionSettings
    {
        public extern I2sConnectionSettings(int busId);
        public extern I2sMode Mode { get; set; }
        public extern I2sCommunicationFormat CommunicationFormat { get; set; }
        public extern I2sBitsPerSample BitsPerSample { get; set; }
        public extern I2sChannelFormat ChannelFormat { get; set; }
        public extern int SampleRate { get; set; }
        public extern int BufferSize { get; set; }
    }

    public class I2sDevice : IDisposable
    {
        public extern I2sDevice(I2sConnectionSettings settings);
        public extern void Read(SpanByte buffer);
        public extern void Dispose();
    }
}
