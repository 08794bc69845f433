using NanoPitch.Simulator.Files;

namespace NanoPitch.Cli.Simulate;

/// <summary>
/// Where a link's bytes are kept: a file that appears only when whole, or a stream such as standard output.
/// </summary>
internal sealed class CaptureFile : IDisposable
{
    private readonly AtomicFile? _file;
    private readonly Stream? _device;
    private readonly BufferedStream _bytes;

    public CaptureFile(string path, Terminal terminal)
    {
        if (path is "-" or "/dev/stdout")
        {
            _bytes = new BufferedStream(terminal.Output);
        }
        else if (IsSpecial(path))
        {
            _bytes = new BufferedStream(_device = OpenInPlace(path));
        }
        else
        {
            _file = new AtomicFile(path);
            _bytes = new BufferedStream(_file.Stream);
        }
    }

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

    /// <summary>
    /// A device or a named pipe has no length, and must not be replaced. An empty file has nothing to lose.
    /// </summary>
    private static bool IsSpecial(string path) =>
        File.Exists(path) && (File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo
            ?? new FileInfo(path)) is not { Exists: true, Length: > 0 };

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
