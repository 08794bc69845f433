using NanoPitch.Simulator.Serial;

namespace NanoPitch.Cli.Simulate;

/// <summary>What --uart names: a file, a port, or a pseudo-terminal to be made.</summary>
internal sealed class UartConnection : IDisposable
{
    public const string NewPseudoTerminal = "pty";

    /// <summary>A listener needs a moment to set the port up after opening it, and to read the last bytes.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(300);

    private readonly CaptureFile? _file;
    private readonly Terminal _terminal;

    public UartConnection(string path, int baudRate, Terminal terminal)
    {
        _terminal = terminal;
        Wire = path == NewPseudoTerminal ? new PseudoTerminal()
            : PortWire.IsPortName(path) ? new PortWire(path, baudRate)
            : new RecordingWire((_file = new CaptureFile(path, terminal)).Write);
    }

    public ISerialWire Wire { get; }

    public bool IsLive => _file is null;

    public void OutliveReader() => _file?.OutliveReader();

    public void WaitForListener()
    {
        if (Wire is PseudoTerminal terminal)
        {
            _terminal.Report(
                $"the UART is {terminal.Name}; waiting for a listener: nanopitch monitor --port {terminal.Name}");
            bool isOpen;
            do
            {
                isOpen = terminal.HasListener;
                _terminal.Interrupted.WaitHandle.WaitOne(Settling);
                _terminal.Interrupted.ThrowIfCancellationRequested();
            }
            while (!isOpen);
        }
    }

    public void Finish()
    {
        if (_file is null)
        {
            Thread.Sleep(Settling);
        }
        else
        {
            _file.Commit();
        }
    }

    public void Dispose()
    {
        _file?.Dispose();
        (Wire as IDisposable)?.Dispose();
    }
}
