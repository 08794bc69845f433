using NanoPitch.SimulatedBoards.Peripherals;

namespace System.IO.Ports;

/// <summary>Stands in for nanoFramework.System.IO.Ports. A call that would hang a board ends the simulation.</summary>
internal sealed class SerialPort(string portName, int baudRate)
{
    private readonly Hardware _hardware = Hardware.Current;

    public int WriteTimeout { get; set; } = Timeout.Infinite;

    public bool IsOpen { get; private set; }

    public int BytesToRead => Line(Faults.UartRead).BytesWaiting;

    public void Open()
    {
        _hardware.ThrowIfFaulty(Faults.UartOpen);
        IsOpen = _hardware.Uart.IsInUse =
            _hardware.Uart.IsInUse ? throw new InvalidOperationException($"{portName} is open already.") : true;
    }

    public void Dispose() => IsOpen = _hardware.Uart.IsInUse = false;

    public void Write(byte[] buffer, int offset, int count)
    {
        long? timeoutTicks = WriteTimeout == Timeout.Infinite ? null : WriteTimeout * TimeSpan.TicksPerMillisecond;
        if (!Line(Faults.UartWrite).TrySend(buffer.AsSpan(offset, count), baudRate, timeoutTicks))
        {
            throw new TimeoutException();
        }
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        if (count > BytesToRead)
        {
            _hardware.Power.Cut(new InvalidOperationException("The read waits for bytes that may never come."));
            return 0;
        }

        for (int i = 0; i < count; i++)
        {
            buffer[offset + i] = _hardware.Uart.Take();
        }

        return count;
    }

    private UartLine Line(Faults call)
    {
        _hardware.ThrowIfFaulty(call);
        return IsOpen ? _hardware.Uart : throw new InvalidOperationException($"{portName} is not open.");
    }
}
