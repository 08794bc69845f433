using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Plots;

/// <summary>
/// A track to draw: its first rows, for a short plot, and a summary of them all for a long one. A reference is drawn
/// in a pale colour under the others, and has no confidence.
/// </summary>
internal sealed class PlotTrack(string label, double startSeconds = 0, bool isReference = false)
{
    /// <summary>Beyond this a syllable is a pixel or two wide, and a line through its rows is a scribble.</summary>
    public const double MostDetailedSeconds = 40;

    private const int MostColumns = 240;

    private readonly List<TrackRow> _rows = [];

    public string Label => label;

    public bool IsReference => isReference;

    public bool ShowsPitch { get; init; } = true;

    public bool ShowsSpeech { get; init; }

    public IReadOnlyList<TrackRow> FirstRows => _rows;

    /// <summary>Its steps are 10 ms from the plot's start.</summary>
    public Columns<PitchColumn> Summary { get; } = new(MostColumns, firstWidth: 1);

    /// <summary>All the rows together.</summary>
    public PitchColumn Whole { get; } = new();

    public PlotTrack With(IEnumerable<TrackRow> rows)
    {
        foreach (TrackRow row in rows)
        {
            Add(row);
        }

        return this;
    }

    /// <summary>Takes a row that is not before the plot's start.</summary>
    public void Add(TrackRow row)
    {
        if (row.TimeSeconds <= startSeconds + MostDetailedSeconds)
        {
            _rows.Add(row);
        }

        Summary.At((long)Math.Round((row.TimeSeconds - startSeconds) / TrackRow.StepSeconds)).Add(row);
        Whole.Add(row);
    }
}
