using System.Runtime.InteropServices;

namespace NanoPitch.Simulator.Serial;

/// <summary>
/// A new pseudo-terminal, which other programs open by <see cref="Name"/> as they would a serial port.
/// </summary>
internal sealed partial class PseudoTerminal : ISerialWire, IDisposable
{
    // From Linux's fcntl.h and poll.h.
    private const int ReadWriteWithoutWaiting = 0x2 | 0x100 | 0x800 | 0x80000;
    private const short PollHangUp = 0x10;
    private const int TermiosBytes = 256;

    private readonly int _descriptor;

    public PseudoTerminal()
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new PlatformNotSupportedException("a pseudo-terminal can be made on Linux only; name a port instead");
        }

        _descriptor = OpenMaster(ReadWriteWithoutWaiting);
        Span<byte> name = stackalloc byte[64];
        Span<byte> termios = stackalloc byte[TermiosBytes];
        if (_descriptor < 0 || Unlock(_descriptor) != 0 || GetName(_descriptor, name, (nuint)name.Length) != 0
            || GetAttributes(_descriptor, termios) != 0)
        {
            throw new IOException("the system gave no pseudo-terminal");
        }

        MakeRaw(termios);
        _ = SetAttributes(_descriptor, 0, termios);
        Name = System.Text.Encoding.ASCII.GetString(name[..name.IndexOf((byte)0)]);

        // Only once the other end has been opened and closed does a hang-up tell that nobody is there.
        _ = Close(Open(Name, ReadWriteWithoutWaiting));
    }

    public string Name { get; }

    public bool HasListener
    {
        get
        {
            var request = new PollRequest { Descriptor = _descriptor };
            return Poll(ref request, 1, 0) >= 0 && (request.Happened & PollHangUp) == 0;
        }
    }

    /// <summary>As on a real line, what nobody listens to is lost without the sender knowing.</summary>
    public bool TryWrite(ReadOnlySpan<byte> bytes) =>
        !HasListener || WriteBytes(_descriptor, bytes, (nuint)bytes.Length) == bytes.Length;

    public int Read(Span<byte> buffer) => (int)Math.Max(0, ReadBytes(_descriptor, buffer, (nuint)buffer.Length));

    public void Dispose() => _ = Close(_descriptor);

    [LibraryImport("libc", EntryPoint = "posix_openpt")]
    private static partial int OpenMaster(int flags);

    [LibraryImport("libc", EntryPoint = "unlockpt")]
    private static partial int Unlock(int descriptor);

    [LibraryImport("libc", EntryPoint = "ptsname_r")]
    private static partial int GetName(int descriptor, Span<byte> name, nuint nameBytes);

    [LibraryImport("libc", EntryPoint = "tcgetattr")]
    private static partial int GetAttributes(int descriptor, Span<byte> termios);

    [LibraryImport("libc", EntryPoint = "cfmakeraw")]
    private static partial void MakeRaw(Span<byte> termios);

    [LibraryImport("libc", EntryPoint = "tcsetattr")]
    private static partial int SetAttributes(int descriptor, int when, ReadOnlySpan<byte> termios);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int descriptor);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int timeoutMilliseconds);

    [LibraryImport("libc", EntryPoint = "read")]
    private static partial nint ReadBytes(int descriptor, Span<byte> buffer, nuint count);

    [LibraryImport("libc", EntryPoint = "write")]
    private static partial nint WriteBytes(int descriptor, ReadOnlySpan<byte> bytes, nuint count);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Happened;
    }
}
