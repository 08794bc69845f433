namespace NanoPitch.Simulator.Evaluation;

/// <summary>What a table's rows say as a whole about its unit and its voicing.</summary>
internal sealed class TableSurvey
{
    /// <summary>Speech in MIDI notes, or in semitones above any usual base, stays below this.</summary>
    private const double HighestNote = 100;

    /// <summary>A longer time before the first row is no window's half, and between rows no period.</summary>
    private const double LongestLeadSeconds = 0.1, LongestPeriodSeconds = 0.025;

    private double _highestHz, _firstSeconds, _longestStepSeconds;
    private bool _statesUnit;

    public TableSurvey(IEnumerable<PitchTableRow> rows) => StepSeconds = TimeAxis.UsualStepSeconds(rows.Select(Add));

    public long Rows { get; private set; }

    public double StepSeconds { get; }

    public double EndSeconds { get; private set; }

    public bool HasVoicedColumn { get; private set; }

    public bool HasSpeechColumn { get; private set; }

    /// <summary>Whether the table gives speech and has no column for pitch.</summary>
    public bool HasSpeechOnly { get; private set; }

    /// <summary>Whether any row is unvoiced by its voiced column, or by a frequency of 0, below 0 or none.</summary>
    public bool HasUnvoicedRows { get; private set; }

    public bool HasNanRows { get; private set; }

    /// <summary>NaN if no row has a confidence.</summary>
    public double HighestConfidence { get; private set; } = double.NaN;

    /// <summary>Of the rows that have a pitch.</summary>
    public double LowestVoicedConfidence { get; private set; } = double.NaN;

    /// <summary>The longest step that leaves no rows out.</summary>
    public double GapSeconds => Math.Max(2.5 * StepSeconds, LongestPeriodSeconds);

    public bool HasGaps => _longestStepSeconds > GapSeconds || _firstSeconds > Math.Max(GapSeconds, LongestLeadSeconds);

    public string? DoubtOfUnit => !_statesUnit && _highestHz is > 0 and < HighestNote
        ? $"no pitch reaches {HighestNote}, as in MIDI notes or semitones, but it is read as hertz; "
            + "head the columns time,midi or time,hz"
        : null;

    private double Add(PitchTableRow row)
    {
        _firstSeconds = Rows == 0 ? row.TimeSeconds : _firstSeconds;
        _longestStepSeconds = Rows++ == 0 ? 0 : Math.Max(_longestStepSeconds, row.TimeSeconds - EndSeconds);
        _highestHz = double.MaxNumber(_highestHz, Math.Abs(row.Hz ?? 0));
        _statesUnit = !row.MayBeNotes;
        HasVoicedColumn |= row.Voiced is not null;
        HasSpeechColumn |= row.SpeechCell is not null;
        HasSpeechOnly = row.HasSpeechOnly;
        HasUnvoicedRows |= row is { Voiced: false } or { Hz: null or <= 0 };
        HasNanRows |= row.Hz is double.NaN;
        double confidence = row.Confidence ?? double.NaN;
        HighestConfidence = double.MaxNumber(HighestConfidence, confidence);
        LowestVoicedConfidence = double.MinNumber(LowestVoicedConfidence, row.Hz > 0 ? confidence : double.NaN);
        return EndSeconds = row.TimeSeconds;
    }
}
