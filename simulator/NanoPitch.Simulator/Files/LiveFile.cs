using System.Runtime.InteropServices;

namespace NanoPitch.Simulator.Files;

/// <summary>
/// A file that is written in place, because what has been recorded must survive any end. It has one writer from the
/// start, and an older file stays until there is something to put in its place.
/// </summary>
internal sealed partial class LiveFile : IDisposable
{
    private const int SharedLock = 1;

    private readonly string _path;
    private readonly NamedFileStream _stream;
    private bool _isPlaceholder;

    public LiveFile(string path)
    {
        _path = path;
        try
        {
            _isPlaceholder = !Path.Exists(path);
            _stream = new NamedFileStream(path, path, new FileStreamOptions
            {
                Mode = FileMode.OpenOrCreate,
                Access = FileAccess.Write,
                Share = OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None,
                BufferSize = 0,
            });
        }
        catch (Exception cause) when (FileFailure.Covers(cause))
        {
            throw FileFailure.Of(path, cause);
        }

        if (!_stream.CanSeek)
        {
            _stream.Dispose();
            throw new IOException($"{path}: a recording needs a file, not a pipe or a terminal");
        }

        // On Unix only the exclusive lock fails beside another writer. Kept, it would shut out readers as well.
        if (!OperatingSystem.IsWindows())
        {
            _ = ChangeLock((int)_stream.SafeFileHandle.DangerousGetHandle(), SharedLock);
        }
    }

    /// <summary>Empties the file, and gives it unbuffered.</summary>
    public Stream Begin()
    {
        _isPlaceholder = false;
        if (_stream.Length > 0)
        {
            _stream.SetLength(0);
        }

        return _stream;
    }

    public void Dispose()
    {
        _stream.Dispose();
        if (_isPlaceholder)
        {
            File.Delete(_path);
        }
    }

    [LibraryImport("libc", EntryPoint = "flock")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static partial int ChangeLock(int descriptor, int operation);
}
