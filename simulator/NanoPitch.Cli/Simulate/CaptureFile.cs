using NanoPitch.Simulator.Files;

namespace NanoPitch.Cli.Simulate;

/// <summary>
/// Where a link's bytes are kept: a file that appears only when whole, or a stream such as standard output.
/// </summary>
internal sealed class CaptureFile : IDisposable
{
    private readonly AtomicFile? _file;
    private readonly Stream? _device;
    private readonly PipedOutput? _pipe;
    private readonly BufferedStream _bytes;

    public CaptureFile(string path, Terminal terminal)
    {
        if (path == "-" || FileIdentity.Of(path) == FileIdentity.Of("/dev/stdout"))
        {
            _bytes = new BufferedStream(_pipe = terminal.Output);
        }
        else if (IsSpecial(path))
        {
            _bytes = new BufferedStream(_pipe = new PipedOutput(_device = OpenInPlace(path), path));
        }
        else
        {
            _file = new AtomicFile(path);
            _bytes = new BufferedStream(_file.Stream);
        }
    }

    public void OutliveReader() => _pipe?.OutliveReader();

    public void Write(ReadOnlySpan<byte> bytes) => _bytes.Write(bytes);

    public void Commit()
    {
        _bytes.Flush();
        _file?.Commit();
    }

    public void Dispose()
    {
        _file?.Dispose();
        _device?.Dispose();
    }

    /// <summary>A device or a named pipe must not be replaced. Outside Linux, only having no length tells.</summary>
    private static bool IsSpecial(string path) => File.Exists(path) && (OperatingSystem.IsLinux()
        ? !FileIdentity.Of(path).HoldsData
        : (File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path))
            is not { Exists: true, Length: > 0 });

    private static FileStream OpenInPlace(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception cause) when (FileFailure.Covers(cause))
        {
            throw FileFailure.Of(path, cause);
        }
    }
}
