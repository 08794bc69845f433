using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>The true pitch at one moment: 0 where unvoiced, NaN where unknown.</summary>
internal readonly record struct ReferenceFrame(double TimeSeconds, double PitchHz)
{
    /// <summary>As a row to draw, which is unvoiced where there is no reference.</summary>
    public TrackRow Row => PitchHz > 0 ? new(TimeSeconds, PitchHz, 1, true) : new(TimeSeconds, 0, 0, false);

    public static IEnumerable<ReferenceFrame> Regular(
        IEnumerable<double> pitchHz, double stepSeconds, double firstSeconds = 0) =>
        pitchHz.Select((hz, frame) => new ReferenceFrame(firstSeconds + frame * stepSeconds, hz));

    /// <summary>So many unvoiced frames, the first of them one step after a moment.</summary>
    public static IEnumerable<ReferenceFrame> UnvoicedAfter(double seconds, double stepSeconds, int count) =>
        Enumerable.Range(1, Math.Max(0, count)).Select(step => new ReferenceFrame(seconds + step * stepSeconds, 0));
}
