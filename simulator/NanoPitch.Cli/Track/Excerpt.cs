using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Track;

/// <summary>The part of a recording that --start and --end choose, both ends included.</summary>
internal sealed record Excerpt(double StartSeconds, double EndSeconds)
{
    private const double RoundingSeconds = 1e-6;

    public bool Holds(TrackRow row) => row.TimeSeconds >= StartSeconds - RoundingSeconds && !EndsBefore(row);

    public bool EndsBefore(TrackRow row) => row.TimeSeconds > EndSeconds + RoundingSeconds;

    public Action<TrackRow> Only(Action<TrackRow> take) => row =>
    {
        if (Holds(row))
        {
            take(row);
        }
    };
}
