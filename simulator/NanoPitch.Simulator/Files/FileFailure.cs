namespace NanoPitch.Simulator.Files;

/// <summary>Puts the file system's exceptions into one short line that names the file as the user did.</summary>
internal static class FileFailure
{
    public static bool Covers(Exception cause) =>
        cause is IOException or UnauthorizedAccessException or ArgumentException;

    public static IOException Of(string path, Exception cause) => new(
        cause switch
        {
            ArgumentException => $"'{path}' is not a file name",
            _ when Directory.Exists(path) => $"{path}: is a folder, not a file",
            FileNotFoundException => $"{path}: no such file",
            DirectoryNotFoundException => $"{path}: no such file or folder",
            UnauthorizedAccessException => $"{path}: permission denied",
            _ => $"{path}: {cause.Message.Split(" : '")[0]}",
        },
        cause);
}
