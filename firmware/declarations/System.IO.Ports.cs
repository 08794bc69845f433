[assembly: System.Reflection.AssemblyVersion("1.1.139.0")]

namespace System.IO.Ports
{
    public enum Parity { None = 0 }

    public enum StopBits { One = 1 }

    public sealed class SerialPort : IDisposable
    {
        // The compiler writes the defaults into the caller.
        public extern SerialPort(
            string portName, int baudRate = 9600, Parity parity = Parity.None, int dataBits = 8,
            StopBits stopBits = StopBits.One);

        public extern bool IsOpen { get; }
        public extern int BytesToRead { get; }
        public extern int WriteTimeout { get; set; }
        public extern void Open();
        public extern int Read(byte[] buffer, int offset, int count);
        public extern void Write(byte[] buffer, int offset, int count);
        public extern void Dispose();
    }
}
