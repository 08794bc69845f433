using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Plots;

/// <summary>The spread of pitch, and the share of speech, in a stretch of a track.</summary>
internal sealed class PitchColumn : IColumn<PitchColumn>
{
    private const double LowestHz = 31.25;
    private const int Octaves = 5;
    private const int BinsPerOctave = 48;

    private readonly long[] _voicedByPitch = new long[Octaves * BinsPerOctave];
    private long _rows;
    private long _speechRows;
    private double _confidenceSum;
    private double _speechConfidenceSum;

    public long VoicedRows { get; private set; }

    public double ShareVoiced => (double)VoicedRows / Math.Max(1, _rows);

    public double MeanConfidence => _confidenceSum / Math.Max(1, _rows);

    public double ShareSpeech => (double)_speechRows / Math.Max(1, _rows);

    public double MeanSpeechConfidence => _speechConfidenceSum / Math.Max(1, _rows);

    public void Add(TrackRow row)
    {
        _rows++;
        _confidenceSum += row.Confidence;
        _speechRows += row.Speech ? 1 : 0;
        _speechConfidenceSum += row.SpeechConfidence;
        if (row.Voiced)
        {
            VoicedRows++;
            double bin = BinsPerOctave * Math.Log2(row.FrequencyHz / LowestHz);
            _voicedByPitch[(int)Math.Clamp(bin, 0, _voicedByPitch.Length - 1)]++;
        }
    }

    public void Absorb(PitchColumn later)
    {
        _rows += later._rows;
        _confidenceSum += later._confidenceSum;
        _speechRows += later._speechRows;
        _speechConfidenceSum += later._speechConfidenceSum;
        VoicedRows += later.VoicedRows;
        for (int bin = 0; bin < _voicedByPitch.Length; bin++)
        {
            _voicedByPitch[bin] += later._voicedByPitch[bin];
        }
    }

    /// <summary>Of the voiced rows, of which there must be one.</summary>
    public double QuantileHz(double share)
    {
        long rowsSoFar = 0;
        int bin = Array.FindIndex(_voicedByPitch, rows => (rowsSoFar += rows) >= share * VoicedRows);
        return LowestHz * Math.Pow(2, (bin + 0.5) / BinsPerOctave);
    }
}
