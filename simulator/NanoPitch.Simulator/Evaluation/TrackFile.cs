using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>Any tracker's output, with the voicing of its rows settled. They are read as they are needed.</summary>
/// <param name="VoicingRemark">How the voicing was settled, where the user might not expect it.</param>
internal sealed record TrackFile(
    IEnumerable<TrackRow> Rows, bool IsEmpty, double StepSeconds, string? DoubtOfUnit, string? VoicingRemark)
{
    /// <summary>False for a voice activity detector's table of time and speech.</summary>
    public bool HasPitch { get; private init; }

    /// <summary>Whether the rows hold a speech decision.</summary>
    public bool HasSpeech { get; private init; }

    /// <summary>A whole track in memory.</summary>
    public static TrackRow[] Read(string path) => [.. Open(path, threshold: null).Rows];

    /// <summary>Without a voiced column, a frequency of 0, below 0 or none is unvoiced.</summary>
    /// <param name="threshold">The confidence that a voiced row needs, if the user has chosen one.</param>
    /// <param name="withSpeech">Whether to read any speech column.</param>
    public static TrackFile Open(string path, float? threshold, bool withSpeech = false)
    {
        var rows = new Replay<PitchTableRow>(PitchRows.Read(path), StreamedReference.KeptRows);
        var table = new TableSurvey(rows);

        // A track that marks some rows unvoiced has made its own decision, which a default must not override.
        bool hasConfidence = !double.IsNaN(table.HighestConfidence);
        bool isAllVoiced = table is { Rows: > 0, HasVoicedColumn: false, HasUnvoicedRows: false, HasNanRows: false };
        bool wantsThreshold = table.Rows > 0 && (threshold is not null || (hasConfidence && isAllVoiced));
        string? obstacle = table.HasVoicedColumn ? "have a voiced column, which stands"
            : !hasConfidence ? "have no confidence"
            : table.HighestConfidence > 1 ? "have confidences above 1"
            : null;
        float? least = wantsThreshold && obstacle is null ? threshold ?? new TrackerChoice().Threshold : null;
        string? remark =
            least is not null ? FormattableString.Invariant(
                $"rows count as voiced from a confidence of {least}, which --threshold sets")
            : wantsThreshold ? $"--threshold is not applied to tracks that {obstacle}"
            : isAllVoiced && !table.HasGaps ? "a track has a pitch in every row and no confidence, so all are voiced"
            : null;

        // The CSV of a board that is too old to decide has the column, with nothing in it.
        bool hasSpeech = withSpeech && table.HasSpeechColumn && rows.Any(row => row.IsSpeech is not null);
        IEnumerable<TrackRow> settled =
            rows.Select(row => ToTrackRow(row, least) with { Speech = hasSpeech && row.IsSpeech == true });
        return new(settled, table.Rows == 0, table.StepSeconds, table.DoubtOfUnit, remark)
        {
            HasPitch = !table.HasSpeechOnly,
            HasSpeech = hasSpeech,
        };
    }

    private static TrackRow ToTrackRow(PitchTableRow row, float? leastConfidence)
    {
        double hz = row.Hz is { } given && !double.IsNaN(given) ? given : 0, confidence = row.Confidence ?? double.NaN;
        bool isSure = leastConfidence is null || (float)confidence >= leastConfidence;
        return new(row.TimeSeconds, Math.Abs(hz), confidence, (row.Voiced ?? hz > 0) && isSure);
    }
}
