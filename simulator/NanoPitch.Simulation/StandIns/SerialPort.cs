using System.Text;
using NanoPitch.Simulation;
using NanoPitch.Simulation.Runtime;

// Stands in for nanoFramework.System.IO.Ports, whose manual covers these members.
#pragma warning disable CS1591
namespace System.IO.Ports;

/// <summary>A call that would hang a board ends the simulation.</summary>
public sealed class SerialPort(string portName, int baudRate = 9600) : IDisposable
{
    private readonly Hardware _hardware = Hardware.Current;
    private readonly UartLine _line = Hardware.Current.Port(portName);

    public int BaudRate { get; set; } = baudRate;

    public int WriteTimeout { get; set; } = Timeout.Infinite;

    public bool IsOpen { get; private set; }

    public int BytesToRead => Line(Faults.UartRead).BytesWaiting;

    public void Open()
    {
        _hardware.ThrowIfFaulty(Faults.UartOpen);
        IsOpen = _line.IsInUse =
            _line.IsInUse ? throw new InvalidOperationException($"{portName} is open already.") : true;
    }

    public void Close() => (IsOpen, _line.IsInUse) = (false, _line.IsInUse && !IsOpen);

    public void Dispose() => Close();

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text), 0, Encoding.UTF8.GetByteCount(text));

    public void Write(byte[] buffer, int offset, int count)
    {
        long? timeoutTicks = WriteTimeout == Timeout.Infinite ? null : WriteTimeout * TimeSpan.TicksPerMillisecond;
        if (!Line(Faults.UartWrite).TrySend(buffer.AsSpan(offset, count), BaudRate, timeoutTicks))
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
            buffer[offset + i] = _line.Take();
        }

        return count;
    }

    private UartLine Line(Faults call)
    {
        _hardware.ThrowIfFaulty(call);
        return IsOpen ? _line : throw new InvalidOperationException($"{portName} is not open.");
    }
}
