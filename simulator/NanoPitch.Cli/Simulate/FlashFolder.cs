using NanoPitch.Simulation;
using NanoPitch.Simulator.Files;

namespace NanoPitch.Cli.Simulate;

/// <summary>Keeps a simulated ESP32's drive I: in a folder, from one run to the next.</summary>
internal sealed class FlashFolder : IDisposable
{
    private const string Drive = @"I:\";

    /// <summary>A larger file is somebody else's.</summary>
    private const int DriveBytes = 64 * 1024;

    private readonly Dictionary<string, byte[]> _loaded;
    private readonly string _folder;
    private readonly Flash _flash;

    public FlashFolder(string folder, Flash flash)
    {
        _folder = folder.Length > 0 ? folder : throw new UsageException("--flash needs a folder");
        _flash = flash;
        Directory.CreateDirectory(folder);
        foreach (string path in Directory.GetFiles(folder).Where(path => new FileInfo(path).Length <= DriveBytes))
        {
            flash.Files[Drive + Path.GetFileName(path)] = File.ReadAllBytes(path);
        }

        _loaded = new(flash.Files);
    }

    /// <summary>What was saved stays, however the run ends.</summary>
    public void Dispose()
    {
        foreach ((string path, byte[] bytes) in _flash.Files.Except(_loaded))
        {
            AtomicFile.Write(Path.Combine(_folder, path[Drive.Length..]), bytes);
        }
    }
}
