using NanoPitch.Simulation.Runtime;

// An alias in the project file gives the board sources this for the File of nanoFramework.System.IO.FileSystem.
namespace NanoPitch.Simulation.StandIns;

internal static class VirtualFile
{
    public static bool Exists(string path) => Hardware.Current.Flash.Files.ContainsKey(path);

    public static byte[] ReadAllBytes(string path) => Hardware.Current.Flash.Files.TryGetValue(path, out byte[]? bytes)
        ? [.. bytes]
        : throw new IOException($"{path} does not exist.");

    public static void WriteAllBytes(string path, byte[] bytes)
    {
        Hardware.Current.ThrowIfFaulty(Faults.FileWrite);
        bool isOnDrive = Hardware.Current.Chip == Chip.Esp32 && path.StartsWith(@"I:\", StringComparison.Ordinal);
        Hardware.Current.Flash.Write(
            isOnDrive ? path : throw new IOException($"{path} is not on an ESP32's drive I:."), bytes);
    }
}
