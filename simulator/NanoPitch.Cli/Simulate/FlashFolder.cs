using NanoPitch.SimulatedBoards.Peripherals;
using NanoPitch.Simulator.Files;

namespace NanoPitch.Cli.Simulate;

/// <summary>Keeps a simulated ESP32's drive I: in a folder, from one run to the next.</summary>
internal sealed class FlashFolder : IDisposable
{
    private const string Drive = @"I:\";
    private const string OurFiles = "nanopitch.?";

    private readonly string _folder;
    private readonly Flash _flash;

    public FlashFolder(string folder, Flash flash)
    {
        _folder = folder.Length > 0 ? folder : throw new UsageException("--flash needs a folder");
        _flash = flash;
        Directory.CreateDirectory(folder);
        foreach (string path in Directory.GetFiles(folder, OurFiles))
        {
            flash.Files[Drive + Path.GetFileName(path)] = File.ReadAllBytes(path);
        }
    }

    /// <summary>What was saved stays, however the run ends.</summary>
    public void Dispose()
    {
        foreach ((string path, byte[] bytes) in _flash.Writes > 0 ? _flash.Files : [])
        {
            AtomicFile.Write(Path.Combine(_folder, path[Drive.Length..]), bytes);
        }
    }
}
