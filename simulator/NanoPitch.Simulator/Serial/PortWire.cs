using System.IO.Ports;

namespace NanoPitch.Simulator.Serial;

/// <summary>A serial port of this computer, or a pseudo-terminal, at 8N1.</summary>
internal sealed class PortWire : ISerialWire, IDisposable
{
    private const int WriteTimeoutMilliseconds = 200;
    private const int NotATerminal = 25; // ENOTTY

    private readonly SerialPort _port;
    private readonly byte[] _received = new byte[4096];

    public PortWire(string name, int baudRate)
    {
        if (name.Length == 0 || (!OperatingSystem.IsWindows() && !File.Exists(name)))
        {
            string[] ports = SerialPort.GetPortNames();
            throw new IOException(
                $"{name}: no such port" + (ports.Length > 0 ? $"; there are {string.Join(", ", ports.Take(8))}" : ""));
        }

        // A device has no length. The error that opening a file gives cannot be relied on.
        if (!OperatingSystem.IsWindows() && new FileInfo(name) is { LinkTarget: null, Length: > 0 })
        {
            throw NotAPort(name, cause: null);
        }

        _port = new SerialPort(name, baudRate) { WriteTimeout = WriteTimeoutMilliseconds, ReadBufferSize = 1 << 16 };
        try
        {
            _port.Open();

            // What an earlier listener left unread would pass for frames followed by a loss.
            _port.DiscardInBuffer();
        }
        catch (UnauthorizedAccessException cause) when (cause.InnerException?.HResult == NotATerminal)
        {
            throw NotAPort(name, cause);
        }
        catch (UnauthorizedAccessException cause)
        {
            throw new IOException(
                $"{name}: another program has the port, or you may not use it (on Linux, join the group dialout)",
                cause);
        }
        catch (Exception cause) when (cause is IOException or ArgumentException)
        {
            throw new IOException(
                $"{name}: cannot be opened as a serial port at {baudRate} baud ({cause.Message})", cause);
        }
    }

    /// <summary>Whether the port has gone away, as when a cable is pulled.</summary>
    public bool IsClosed { get; private set; }

    /// <summary>Whether a path names a port or a terminal, perhaps through a link, and not a file.</summary>
    public static bool IsPortName(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return path.StartsWith("COM", StringComparison.OrdinalIgnoreCase) && int.TryParse(path.AsSpan(3), out _);
        }

        string target =
            (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null) ?? path;
        return Array.Exists(
            ["/dev/tty", "/dev/pts/", "/dev/cu.", "/dev/serial/", "/dev/rfcomm"],
            prefix => target.StartsWith(prefix, StringComparison.Ordinal));
    }

    public bool TryWrite(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _port.Write(bytes.ToArray(), 0, bytes.Length);
            return true;
        }
        catch (Exception cause) when (cause is TimeoutException || MeansClosed(cause))
        {
            IsClosed |= cause is not TimeoutException;
            return false;
        }
    }

    public int Read(Span<byte> buffer)
    {
        try
        {
            // On Unix, a port that has been hung up shows only as a negative count.
            int count = Math.Min(Math.Min(_port.BytesToRead, buffer.Length), _received.Length);
            IsClosed |= count < 0;
            count = count > 0 ? _port.Read(_received, 0, count) : 0;
            _received.AsSpan(0, count).CopyTo(buffer);
            return count;
        }
        catch (Exception cause) when (MeansClosed(cause))
        {
            IsClosed = true;
            return 0;
        }
    }

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (Exception cause) when (MeansClosed(cause))
        {
            // Closing drains the port, which fails on one that has gone.
        }
    }

    private static bool MeansClosed(Exception cause) =>
        cause is IOException or InvalidOperationException or UnauthorizedAccessException or OperationCanceledException;

    private static IOException NotAPort(string name, Exception? cause) =>
        new($"{name}: it is a file, not a serial port", cause);
}
