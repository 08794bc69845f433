namespace NanoPitch.Simulator.Files;

/// <summary>Puts the file system's exceptions into one short line that names the file as the user did.</summary>
internal static class FileFailure
{
    // A lock is in the way: EWOULDBLOCK on Linux and macOS, and a sharing violation on Windows.
    private static readonly int InUse =
        OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35;

    public static bool Covers(Exception cause) =>
        cause is IOException or UnauthorizedAccessException or ArgumentException;

    public static IOException Of(string path, Exception cause) => new(
        cause switch
        {
            ArgumentOutOfRangeException => $"{path}: it has grown too large for its file system, or for a limit",
            ArgumentException => $"'{path}' is not a file name",
            _ when Directory.Exists(path) => $"{path}: is a folder, not a file",
            FileNotFoundException => $"{path}: no such file",
            DirectoryNotFoundException => $"{path}: no such file or folder",
            UnauthorizedAccessException => $"{path}: permission denied",
            PathTooLongException => $"{path}: the name is too long",
            _ when cause.HResult == InUse => $"{path}: another program is recording to it, or using it",
            _ => $"{path}: {cause.Message.Split(" : '")[0]}",
        },
        cause)
    {
        HResult = cause.HResult,
    };
}
