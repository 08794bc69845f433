using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>Reads any tracker's output, and settles which of its rows are voiced.</summary>
internal static class TrackFile
{
    /// <summary>Without a voiced column, a frequency of 0, below 0 or none is unvoiced.</summary>
    /// <param name="threshold">The confidence that a voiced row needs, if the user has chosen one.</param>
    /// <param name="remark">Is told when a threshold is applied, or is asked for and cannot be.</param>
    public static TrackRow[] Read(string path, float? threshold = null, Action<string>? remark = null)
    {
        List<TrackRow> rows = [];
        bool hasVoicedColumn = false;
        foreach (PitchTableRow row in PitchRows.Read(path))
        {
            double hz = row.Hz is { } given && !double.IsNaN(given) ? given : 0;
            rows.Add(new(row.TimeSeconds, Math.Abs(hz), row.Confidence ?? double.NaN, row.Voiced ?? hz > 0));
            hasVoicedColumn |= row.Voiced is not null;
        }

        // A track that marks some rows unvoiced has made its own decision, which a default must not override.
        bool hasConfidence = rows.Exists(row => !double.IsNaN(row.Confidence));
        bool needsThreshold = hasConfidence && !hasVoicedColumn && rows.TrueForAll(row => row.Voiced);
        if (rows.Count == 0 || (threshold is null && !needsThreshold))
        {
            return [.. rows];
        }

        string? obstacle = hasVoicedColumn ? "have a voiced column, which stands"
            : !hasConfidence ? "have no confidence"
            : rows.Exists(row => row.Confidence > 1) ? "have confidences above 1"
            : null;
        float least = threshold ?? new TrackerChoice().Threshold;
        remark?.Invoke(obstacle is null
            ? FormattableString.Invariant($"rows count as voiced from a confidence of {least}, which --threshold sets")
            : $"--threshold is not applied to tracks that {obstacle}");
        return obstacle is null
            ? [.. rows.Select(row => row with { Voiced = row.Voiced && (float)row.Confidence >= least })]
            : [.. rows];
    }
}
