using System.Runtime.InteropServices;

namespace NanoPitch.Simulator.Files;

/// <summary>
/// Equal for all the names of one file. Linux tells its device and inode; elsewhere, and for a file that is yet to be
/// made, it is the path with every link resolved.
/// </summary>
/// <param name="HoldsData">False for a pipe, a terminal or another device, which loses nothing to a writer.</param>
internal readonly partial record struct FileIdentity(string Key, bool HoldsData)
{
    private const int MostLinks = 40;
    private const int CurrentFolder = -100, TypeAndInode = 0x101, TypeBits = 0xF000, RegularType = 0x8000;

    public static FileIdentity Of(string path)
    {
        if (OperatingSystem.IsLinux() && StatusOf(path) is { } status)
        {
            return new($"{status.Device}:{status.Inode}", (status.Mode & TypeBits) == RegularType);
        }

        int linksLeft = MostLinks;
        string real = Resolve(Path.GetFullPath(path), ref linksLeft);
        return new(
            OperatingSystem.IsLinux() ? real : real.ToUpperInvariant(),
            !real.StartsWith("/dev/", StringComparison.Ordinal));
    }

    private static string Resolve(string fullPath, ref int linksLeft)
    {
        if (Path.GetDirectoryName(fullPath) is not string parent)
        {
            return fullPath;
        }

        string folder = Resolve(parent, ref linksLeft), path = Path.Join(folder, Path.GetFileName(fullPath));
        return new FileInfo(path).LinkTarget is string target && linksLeft-- > 0
            ? Resolve(Path.GetFullPath(target, folder), ref linksLeft)
            : path;
    }

    private static Status? StatusOf(string path)
    {
        try
        {
            // The runtime opens the full path, in which ".." is taken out before any link is followed.
            return ReadStatus(CurrentFolder, Path.GetFullPath(path), 0, TypeAndInode, out Status status) == 0
                ? status
                : null;
        }
        catch (EntryPointNotFoundException)
        {
            // musl before 1.2.5 lacks it.
            return null;
        }
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static partial int ReadStatus(int folder, string path, int flags, uint mask, out Status status);

    /// <summary>struct statx, which unlike struct stat is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public ulong Inode;

        [FieldOffset(136)]
        public ulong Device;
    }
}
