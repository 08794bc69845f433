using System.Runtime.InteropServices;

namespace NanoPitch.Simulator.Audio;

/// <summary>
/// Discards the process's standard error while it lives, on Linux, where ALSA's plug-ins print pages to it.
/// </summary>
internal sealed partial class MutedStandardError : IDisposable
{
    private const int StandardError = 2;

    private readonly int _saved = -1;

    public MutedStandardError()
    {
        if (OperatingSystem.IsLinux() && (_saved = Duplicate(StandardError)) >= 0)
        {
            using var nowhere = File.OpenHandle("/dev/null", FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            _ = DuplicateOnto((int)nowhere.DangerousGetHandle(), StandardError);
        }
    }

    public void Dispose()
    {
        if (_saved >= 0)
        {
            _ = DuplicateOnto(_saved, StandardError);
            _ = Close(_saved);
        }
    }

    [LibraryImport("libc", EntryPoint = "dup")]
    private static partial int Duplicate(int descriptor);

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial int DuplicateOnto(int descriptor, int target);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int descriptor);
}
