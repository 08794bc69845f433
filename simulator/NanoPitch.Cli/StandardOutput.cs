using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace NanoPitch.Cli;

/// <summary>Standard output that notices a closed pipe, which the console's own stream hides.</summary>
internal static partial class StandardOutput
{
    private const int UnixDescriptor = 1;
    private const int WindowsHandleId = -11;
    private const int UnixBrokenPipe = 32;
    private const int WindowsBrokenPipe = unchecked((int)0x8007006D);
    private const int WindowsPipeClosing = unchecked((int)0x800700E8);

    public static Stream Open()
    {
        if (Console.IsOutputRedirected)
        {
            nint handle = OperatingSystem.IsWindows() ? GetStdHandle(WindowsHandleId) : UnixDescriptor;
            var stream = new FileStream(new SafeFileHandle(handle, ownsHandle: false), FileAccess.Write, bufferSize: 0);

            // On a file it would keep an offset of its own, and write over what the shell adds later.
            if (!stream.CanSeek)
            {
                return stream;
            }
        }

        return Console.OpenStandardOutput();
    }

    public static bool MeansClosedPipe(Exception exception) =>
        exception is IOException { HResult: WindowsBrokenPipe or WindowsPipeClosing or UnixBrokenPipe };

    [LibraryImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial nint GetStdHandle(int id);
}
