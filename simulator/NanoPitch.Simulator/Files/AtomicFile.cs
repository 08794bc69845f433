namespace NanoPitch.Simulator.Files;

/// <summary>
/// A result that appears whole, on <see cref="Commit"/>, or not at all. Until then an older one stays.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string _path;
    private readonly TemporaryFile _draft;

    /// <summary>Makes any missing folders, and fails at once if the file cannot be written.</summary>
    public AtomicFile(string path)
    {
        _path = path;
        string folder;
        try
        {
            if (Directory.Exists(path))
            {
                throw new IOException();
            }

            folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
            _ = File.Exists(folder) ? throw new DirectoryNotFoundException() : Directory.CreateDirectory(folder);
        }
        catch (Exception cause) when (FileFailure.Covers(cause))
        {
            throw FileFailure.Of(path, cause);
        }

        _draft = new TemporaryFile(folder, path);
    }

    /// <summary>Where to write, unbuffered.</summary>
    public Stream Stream => _draft.Stream;

    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        using var file = new AtomicFile(path);
        file.Stream.Write(content);
        file.Commit();
    }

    public void Commit()
    {
        try
        {
            _draft.Stream.Close();
            File.Move(_draft.Path, _path, overwrite: true);
        }
        catch (Exception cause) when (FileFailure.Covers(cause))
        {
            throw FileFailure.Of(_path, cause);
        }
    }

    public void Dispose() => _draft.Dispose();
}
