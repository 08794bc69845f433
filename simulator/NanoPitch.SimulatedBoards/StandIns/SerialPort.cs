using NanoPitch.SimulatedBoards.Peripherals;

namespace System.IO.Ports;

/// <summary>Stands in for nanoFramework.System.IO.Ports. A call that would hang a board throws instead.</summary>
internal sealed class SerialPort(string portName, int baudRate)
{
    private UartLine? _line;

    public int WriteTimeout { get; set; } = Timeout.Infinite;

    public int BytesToRead => Line.BytesWaiting;

    private UartLine Line => _line ?? throw new InvalidOperationException($"{portName} is not open.");

    public void Open() => _line = Hardware.Current.Uart;

    public void Write(byte[] buffer, int offset, int count)
    {
        long timeoutTicks =
            WriteTimeout == Timeout.Infinite ? TimeSpan.TicksPerDay : WriteTimeout * TimeSpan.TicksPerMillisecond;
        if (!Line.TrySend(buffer.AsSpan(offset, count), baudRate, timeoutTicks))
        {
            throw WriteTimeout == Timeout.Infinite
                ? new InvalidOperationException("The write never ends.")
                : new TimeoutException();
        }
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        if (count > BytesToRead)
        {
            throw new InvalidOperationException("The read waits for bytes that may never come.");
        }

        for (int i = 0; i < count; i++)
        {
            buffer[offset + i] = Line.Take();
        }

        return count;
    }
}
