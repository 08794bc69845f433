namespace NanoPitch.Simulator.Files;

/// <summary>A hidden file that is deleted when it is disposed, or when the process is told to end.</summary>
internal sealed class TemporaryFile : IDisposable
{
    /// <param name="folder">
    /// Where to make it; by default the system's folder for such files, and then it is private.
    /// </param>
    public TemporaryFile(string? folder = null)
    {
        Path = System.IO.Path.Combine(folder ?? System.IO.Path.GetTempPath(), $".nanopitch-{Guid.NewGuid():N}.tmp");
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (folder is null && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        Stream = new FileStream(Path, options);
        AppDomain.CurrentDomain.ProcessExit += DeleteAtExit;
    }

    public string Path { get; }

    /// <summary>The open file, unbuffered.</summary>
    public FileStream Stream { get; }

    public void Dispose()
    {
        Stream.Dispose();
        File.Delete(Path);
        AppDomain.CurrentDomain.ProcessExit -= DeleteAtExit;
    }

    private void DeleteAtExit(object? sender, EventArgs e) => File.Delete(Path);
}
