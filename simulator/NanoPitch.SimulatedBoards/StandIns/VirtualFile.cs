using NanoPitch.SimulatedBoards.Peripherals;

// An alias in the project file gives the board sources this for the File of nanoFramework.System.IO.FileSystem.
namespace NanoPitch.SimulatedBoards.StandIns;

internal static class VirtualFile
{
    public static bool Exists(string path) => Hardware.Current.Flash.Files.ContainsKey(path);

    public static byte[] ReadAllBytes(string path) =>
        Hardware.Current.Flash.Files.TryGetValue(path, out byte[]? bytes) ? [.. bytes] : throw new IOException(path);

    public static void WriteAllBytes(string path, byte[] bytes)
    {
        Hardware.Current.ThrowIfFaulty(Faults.FileWrite);
        bool isOnDrive = path.StartsWith(@"I:\", StringComparison.Ordinal);
        Hardware.Current.Flash.Write(isOnDrive ? path : throw new IOException(path), bytes);
    }
}
