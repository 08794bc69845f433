using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>
/// Reads any tracker's output. Without a voiced column, a frequency of 0, below 0 or none is unvoiced.
/// </summary>
internal static class TrackFile
{
    public static TrackRow[] Read(string path) => Array.ConvertAll(PitchTable.Read(path), row =>
    {
        double hz = row.Hz is { } given && !double.IsNaN(given) ? given : 0;
        return new TrackRow(row.TimeSeconds, Math.Abs(hz), row.Confidence ?? double.NaN, row.Voiced ?? hz > 0);
    });
}
