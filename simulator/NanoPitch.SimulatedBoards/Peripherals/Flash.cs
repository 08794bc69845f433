namespace NanoPitch.SimulatedBoards.Peripherals;

/// <summary>
/// An ESP32's drive I:. A write empties the file and then fills it, and all that time no interrupt is served.
/// </summary>
internal sealed class Flash(VirtualClock clock, Power power)
{
    /// <summary>As one user measured it.</summary>
    private const long WriteTicks = 80 * TimeSpan.TicksPerMillisecond;

    /// <summary>What outlasts a power cycle: give it to the next simulation.</summary>
    public Dictionary<string, byte[]> Files { get; set; } = [];

    /// <summary>How many more bytes are written before the power fails.</summary>
    public int BytesUntilPowerLoss { get; set; } = int.MaxValue;

    /// <summary>How many writes there have been. The I2S driver misses the blocks that complete in one.</summary>
    public int Writes { get; private set; }

    public void Write(string path, byte[] bytes)
    {
        power.ThrowIfCut();
        int written = Math.Min(bytes.Length, BytesUntilPowerLoss);
        BytesUntilPowerLoss -= written;
        Files[path] = bytes[..written];
        if (written < bytes.Length)
        {
            power.Cut(new OperationCanceledException("The power has failed."));
            power.ThrowIfCut();
        }

        Writes++;
        clock.Work(WriteTicks);
    }
}
