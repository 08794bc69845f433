namespace NanoPitch.Simulator.Evaluation;

/// <summary>
/// Makes a reference of rows of time and frequency. Not every table marks its unvoiced frames: some give a confidence
/// instead, and some leave them out.
/// </summary>
internal static class ReferenceTable
{
    private const float UsualThreshold = 0.5f;

    /// <summary>Eleven days' worth. Times beyond that are in some other unit, which the audio's length shows.</summary>
    private const double MostFilledFrames = 1e8;

    /// <param name="threshold">The confidence that a voiced row needs, if the user has chosen one.</param>
    public static StreamedReference Read(string path, float? threshold)
    {
        var rows = new Replay<PitchTableRow>(PitchRows.Read(path), StreamedReference.KeptRows);
        var table = new TableSurvey(rows);
        bool marksUnvoiced = table.HasVoicedColumn || table.HasUnvoicedRows;
        bool hasConfidence = !double.IsNaN(table.HighestConfidence);
        bool listsVoicedOnly = !marksUnvoiced && !table.HasNanRows && table.HasGaps
            && table.EndSeconds / table.StepSeconds < MostFilledFrames;
        float? least = hasConfidence ? threshold ?? (marksUnvoiced || listsVoicedOnly ? null : UsualThreshold) : null;
        if (least is not null && table.HighestConfidence > 1)
        {
            throw new InvalidDataException(
                $"{path}: its confidences go above 1, so they cannot tell what is voiced; scale them to 0 to 1");
        }

        string?[] remarks =
        [
            table.DoubtOfUnit,
            least is not null
                ? FormattableString.Invariant($"rows are voiced from a confidence of {least}, ")
                    + "which --ref-threshold sets"
                : threshold is not null ? "there is no confidence for --ref-threshold"
                : !table.HasVoicedColumn && table.LowestVoicedConfidence < UsualThreshold
                    ? "rows of low confidence count as voiced, unless --ref-threshold is given"
                : null,
            listsVoicedOnly ? "only voiced rows are listed, so the times between and around them count as unvoiced"
                : marksUnvoiced || least is not null || (table.HasSpeechColumn && table.HasNanRows) ? null
                : table.HasNanRows ? "no row is unvoiced, and nan means no reference; write 0 for an unvoiced frame"
                : "no row is unvoiced, so any pauses count as voiced; write 0 for an unvoiced frame",
        ];
        IEnumerable<ReferenceFrame> frames = rows.Select(row => new ReferenceFrame(row.TimeSeconds, HzOf(row, least)));
        return new(path, listsVoicedOnly ? Filled(frames, table) : frames)
        {
            TailStepSeconds = listsVoicedOnly ? table.StepSeconds : null,
            Speech = table.HasSpeechColumn ? rows.Select(row => new SpeechFrame(row.TimeSeconds, row.IsSpeech)) : null,
            Remarks = [.. remarks.OfType<string>()],
        };
    }

    /// <summary>As in mir_eval, a negative frequency is unvoiced.</summary>
    private static double HzOf(PitchTableRow row, float? leastConfidence) => row switch
    {
        { Voiced: false } or { Hz: <= 0 } => 0,
        _ when (float?)row.Confidence < leastConfidence => 0,
        { Hz: { } hz } => ReferenceFile.Plausible(row.Line, hz),
        _ => throw row.Line.Error("the frequency is empty; write 0 for unvoiced, or nan for no reference"),
    };

    private static IEnumerable<ReferenceFrame> Filled(IEnumerable<ReferenceFrame> voiced, TableSurvey table)
    {
        double? last = null;
        foreach (ReferenceFrame frame in voiced)
        {
            double from = last ?? -table.StepSeconds, gap = frame.TimeSeconds - from;
            int missing = gap > table.GapSeconds ? (int)Math.Round(gap / table.StepSeconds) - 1 : 0;
            foreach (ReferenceFrame unvoiced in ReferenceFrame.UnvoicedAfter(from, table.StepSeconds, missing))
            {
                yield return unvoiced;
            }

            yield return frame;
            last = frame.TimeSeconds;
        }
    }
}
