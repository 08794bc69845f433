namespace NanoPitch.Simulator.Files;

/// <summary>A hidden file that is deleted when it is disposed, or when the process is told to end.</summary>
internal sealed class TemporaryFile : IDisposable
{
    /// <summary>A private one in the system's folder for such files.</summary>
    public TemporaryFile()
        : this(System.IO.Path.GetTempPath(), $"a temporary file in {System.IO.Path.GetTempPath()}", isPrivate: true)
    {
    }

    /// <param name="shownName">What errors call it.</param>
    public TemporaryFile(string folder, string shownName, bool isPrivate = false)
    {
        Path = System.IO.Path.Combine(folder, $".nanopitch-{Guid.NewGuid():N}.tmp");
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (isPrivate && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        try
        {
            Stream = new NamedFileStream(Path, shownName, options);
        }
        catch (Exception cause) when (FileFailure.Covers(cause))
        {
            throw FileFailure.Of(shownName, cause);
        }

        AppDomain.CurrentDomain.ProcessExit += DeleteAtExit;
    }

    public string Path { get; }

    /// <summary>The open file, unbuffered.</summary>
    public FileStream Stream { get; }

    public void Dispose()
    {
        Stream.Dispose();
        Delete();
        AppDomain.CurrentDomain.ProcessExit -= DeleteAtExit;
    }

    private void DeleteAtExit(object? sender, EventArgs e) => Delete();

    private void Delete()
    {
        try
        {
            File.Delete(Path);
        }
        catch (Exception cause) when (FileFailure.Covers(cause))
        {
            // Its folder has gone or is locked, which must not hide the failure that is being reported.
        }
    }
}
