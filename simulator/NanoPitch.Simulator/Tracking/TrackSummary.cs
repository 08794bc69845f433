namespace NanoPitch.Simulator.Tracking;

/// <summary>A track's median, range and share voiced, gathered in constant memory.</summary>
/// <param name="withSpeech">Whether it tells of the speech decision too.</param>
internal sealed class TrackSummary(bool withSpeech = false)
{
    private readonly long[] _voicedByHz = new long[new PitchSettings().MaxHz + 1];
    private long _rows;
    private long _voicedRows;
    private long _speechRows;
    private long _stretches;
    private bool _wasSpeech;

    private double Seconds => Math.Max(0, _rows - 1) * TrackRow.StepSeconds;

    private string Speech => !withSpeech ? ""
        : _speechRows == 0 ? "no speech, "
        : $"{100.0 * _speechRows / _rows:0}% speech in {_stretches} stretch{(_stretches > 1 ? "es" : "")}, ";

    public void Add(TrackRow row)
    {
        _rows++;
        _speechRows += row.Speech ? 1 : 0;
        _stretches += row.Speech && !_wasSpeech ? 1 : 0;
        _wasSpeech = row.Speech;
        if (row.Voiced)
        {
            _voicedRows++;
            _voicedByHz[(int)(row.FrequencyHz + 0.5)]++;
        }
    }

    public override string ToString() => _voicedRows == 0
        ? $"{Seconds:0.0} s, {Speech}no voiced frames"
        : $"{Seconds:0.0} s, {Speech}{100.0 * _voicedRows / _rows:0}% voiced, median {QuantileHz(0.5)} Hz, "
            + $"range {QuantileHz(0.05)} to {QuantileHz(0.95)} Hz (5th to 95th percentile)";

    private int QuantileHz(double share)
    {
        long rowsSoFar = 0;
        return Array.FindIndex(_voicedByHz, rows => (rowsSoFar += rows) >= share * _voicedRows);
    }
}
