using System.Globalization;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Bench.Accuracy;

/// <summary>The processor time that a tracker takes, which is the one cost that ours and the peers share.</summary>
internal static class DesktopCost
{
    private const double TicksPerSecond = 100;

    private static readonly string[] Conditions = ["mic-clean", "tel-clean", "tel-babble-10"];

    public static string Processor => File.ReadLines("/proc/cpuinfo")
        .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[1].Trim()
        ?? "this machine";

    /// <summary>Tracks one long recording, so that a program's start-up hardly counts.</summary>
    public static double SecondsPerHour(Yardstick yardstick, Action<Clip> track)
    {
        Clip[] parts = [.. yardstick.Clips.Where(clip => Conditions.Contains(clip.Condition))];
        Clip joined = parts[0] with
        {
            AudioPath = Path.GetTempFileName(),
            Samples = [.. parts.SelectMany(part => part.Samples)],
        };
        try
        {
            WavWriter.Write(joined.AudioPath, joined.Samples);
            double before = SecondsUsed();
            track(joined);
            return (SecondsUsed() - before) * 3600 * Signal.RateHz / joined.Samples.Length;
        }
        finally
        {
            File.Delete(joined.AudioPath);
        }
    }

    /// <summary>User and system time, of this process and its ended children: fields 14 to 17 in proc(5).</summary>
    private static double SecondsUsed() => File.ReadAllText("/proc/self/stat").Split(") ")[^1].Split(' ')[11..15]
        .Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture)) / TicksPerSecond;
}
