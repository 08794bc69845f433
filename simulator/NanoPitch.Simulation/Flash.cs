using NanoPitch.Simulation.Runtime;

namespace NanoPitch.Simulation;

/// <summary>
/// An ESP32's drive I:. A write empties the file and then fills it, and all that time no interrupt is served.
/// </summary>
public sealed class Flash
{
    /// <summary>As one user measured it.</summary>
    private const long WriteTicks = 80 * TimeSpan.TicksPerMillisecond;

    private readonly VirtualClock _clock;
    private readonly Power _power;

    internal Flash(VirtualClock clock, Power power) => (_clock, _power) = (clock, power);

    /// <summary>By whole path, such as <c>I:\nanopitch.0</c>. A test may fill or damage them.</summary>
    public IDictionary<string, byte[]> Files { get; } = new Dictionary<string, byte[]>();

    /// <summary>How many more bytes are written before the power fails, which ends the run.</summary>
    public int BytesUntilPowerLoss { get; set; } = int.MaxValue;

    /// <summary>How many writes there have been. The I2S driver misses the blocks that complete in one.</summary>
    internal int Writes { get; private set; }

    internal void Write(string path, byte[] bytes)
    {
        _power.ThrowIfCut();
        int written = Math.Clamp(BytesUntilPowerLoss, 0, bytes.Length);
        BytesUntilPowerLoss -= written;
        Files[path] = bytes[..written];
        if (written < bytes.Length)
        {
            _power.SwitchOff();
            _power.ThrowIfCut();
        }

        Writes++;
        _clock.Work(WriteTicks);
    }
}
