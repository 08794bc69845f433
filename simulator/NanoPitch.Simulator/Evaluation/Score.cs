using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Evaluation;

/// <summary>Counts of frames by how a track agrees with its reference, from which every measure follows.</summary>
internal sealed class Score
{
    private const double GrossShare = 0.2;
    private const double GrossHz = 30;
    private const double OctaveCents = 1199; // An exact octave counts, however it was rounded.

    private long _gross, _octaves, _within50Cents;
    private long _found, _foundGross, _foundBeyond30Hz, _falseAlarms;
    private double _fineErrorSumHz;

    /// <summary>Frames that have a reference.</summary>
    public long Frames { get; private set; }

    /// <summary>Frames that are truly voiced.</summary>
    public long VoicedFrames { get; private set; }

    /// <summary>Truly voiced frames for which the track has no pitch at all. They count as gross errors.</summary>
    public long FramesWithoutGuess { get; private set; }

    public Reliability Reliability { get; } = new();

    public SpeechScore Speech { get; } = new();

    public double GrossPitchError => Percent(_gross, VoicedFrames);

    public double OctaveErrorRate => Percent(_octaves, VoicedFrames);

    public double VoicingDecisionError => Percent(Missed + _falseAlarms, Frames);

    public double FrameError => Percent(Missed + _falseAlarms + _foundGross, Frames);

    public double VoicedError => Percent(Missed + _foundGross, VoicedFrames);

    public double PitchTrackingError => (VoicedError + FalseAlarms) / 2;

    public double TruePositives => Percent(_found, VoicedFrames);

    public double FalseAlarms => Percent(_falseAlarms, Frames - VoicedFrames);

    public double GrossRate30Hz => Percent(_foundBeyond30Hz, _found);

    public double FineErrorHz => _fineErrorSumHz / (_found - _foundBeyond30Hz);

    public double Within50Cents => Percent(_within50Cents, VoicedFrames);

    private long Missed => VoicedFrames - _found;

    public static Score Of(
        PitchReference reference, TrackRow[] track, bool oracleVoicing = false, IEnumerable<SpeechFrame>? speech = null)
    {
        using TrackSampler sampler = new(track);
        return Of(reference.Frames, sampler, oracleVoicing, speech);
    }

    /// <summary>A track is read only once, so the two references are gone through side by side.</summary>
    public static Score Of(
        IEnumerable<ReferenceFrame> reference, TrackSampler sampler, bool oracleVoicing,
        IEnumerable<SpeechFrame>? speech = null)
    {
        Score score = new();
        SpeechScore.Counter counter = new(score.Speech);
        using IEnumerator<SpeechFrame> marks = (speech ?? []).GetEnumerator();
        bool hasMark = marks.MoveNext();
        void CountSpeechUntil(double seconds)
        {
            for (; hasMark && marks.Current.TimeSeconds <= seconds; hasMark = marks.MoveNext())
            {
                counter.Count(marks.Current, sampler.IsSpeechAt(marks.Current.TimeSeconds));
            }
        }

        foreach ((double seconds, double trueHz) in sampler.HasPitch ? reference : [])
        {
            CountSpeechUntil(seconds);
            if (!double.IsNaN(trueHz))
            {
                TrackRow row = sampler.At(seconds);
                score.Count(trueHz, oracleVoicing ? row with { Voiced = trueHz > 0, Confidence = double.NaN } : row);
            }
        }

        CountSpeechUntil(double.PositiveInfinity);
        counter.Finish();
        sampler.Finish();
        return score;
    }

    /// <summary>All the frames together, so that a long recording weighs more than a short one.</summary>
    public static Score Pool(IEnumerable<Score> scores)
    {
        Score sum = new();
        foreach (Score score in scores)
        {
            sum.Frames += score.Frames;
            sum.VoicedFrames += score.VoicedFrames;
            sum.FramesWithoutGuess += score.FramesWithoutGuess;
            sum._gross += score._gross;
            sum._octaves += score._octaves;
            sum._within50Cents += score._within50Cents;
            sum._found += score._found;
            sum._foundGross += score._foundGross;
            sum._foundBeyond30Hz += score._foundBeyond30Hz;
            sum._falseAlarms += score._falseAlarms;
            sum._fineErrorSumHz += score._fineErrorSumHz;
            sum.Reliability.Add(score.Reliability);
            sum.Speech.Add(score.Speech);
        }

        return sum;
    }

    public static bool IsGross(double hz, double trueHz) => Math.Abs(hz - trueHz) > GrossShare * trueHz;

    private static double Percent(long count, long total) => 100.0 * count / total;

    private static int One(bool condition) => condition ? 1 : 0;

    private void Count(double trueHz, TrackRow row)
    {
        Frames++;
        Reliability.Count(row.Confidence, trueHz > 0);
        if (trueHz == 0)
        {
            _falseAlarms += One(row.Voiced);
            return;
        }

        double errorHz = Math.Abs(row.FrequencyHz - trueHz);
        double errorCents = Math.Abs(1200 * Math.Log2(row.FrequencyHz / trueHz));
        bool isGross = IsGross(row.FrequencyHz, trueHz);
        VoicedFrames++;
        FramesWithoutGuess += One(row.FrequencyHz == 0);
        _gross += One(isGross);
        _octaves += One(row.FrequencyHz > 0 && errorCents >= OctaveCents);
        _within50Cents += One(errorCents <= 50);
        if (row.Voiced)
        {
            _found++;
            _foundGross += One(isGross);
            _foundBeyond30Hz += One(errorHz > GrossHz);
            _fineErrorSumHz += errorHz > GrossHz ? 0 : errorHz;
        }
    }
}
