using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>
/// The talk switch by which a saved track is judged if it has only voicing. It is part of the measure, and so does not
/// follow the firmware's settings.
/// </summary>
internal static class PlainSwitch
{
    public const string Description = "opens after 30 ms of voicing and holds for 300 ms";

    private const double OpeningSeconds = 0.03, HoldSeconds = 0.3;

    /// <summary>When it is open. Rows that a track leaves out are unvoiced.</summary>
    public static IEnumerable<Stretch> Of(IEnumerable<TrackRow> rows, double stepSeconds)
    {
        double onsetSeconds = 0, lastSeconds = double.NegativeInfinity;
        foreach (TrackRow row in rows.Where(row => row.Voiced))
        {
            onsetSeconds = row.TimeSeconds - lastSeconds > 1.5 * stepSeconds ? row.TimeSeconds : onsetSeconds;
            lastSeconds = row.TimeSeconds;
            if (lastSeconds + stepSeconds - onsetSeconds >= OpeningSeconds - Stretch.RoundingSeconds)
            {
                // A row stands for the step around it, and a moment halfway between two belongs to the earlier.
                double fromSeconds = row.TimeSeconds - (stepSeconds / 2) + (2 * Stretch.RoundingSeconds);
                yield return new(fromSeconds, fromSeconds + HoldSeconds);
            }
        }
    }
}
