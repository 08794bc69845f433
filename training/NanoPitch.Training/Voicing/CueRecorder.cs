using NanoPitch.Native;
using NanoPitch.Simulator.Tracking;
using NanoPitch.Training.Material;

namespace NanoPitch.Training.Voicing;

/// <param name="Cues">1, then the cues in the order of <see cref="VoicingModel"/>'s weights.</param>
internal sealed record Example(double[] Cues, bool Voiced);

/// <summary>Stands in for a detector, to collect what the real C and C# code would give it.</summary>
internal sealed class CueRecorder(int estimatorDelayHops) : IVoicingDetector
{
    /// <summary>
    /// Voicing is fed back to the estimator. A fixed rule keeps a fit from depending on the last one.
    /// </summary>
    private const int VoicedEvidenceQ15 = 32768 / 3;

    private readonly LevelCues _level = new(estimatorDelayHops);
    private readonly List<double[]> _cues = [];
    private int _previousQ15;

    public int DelayHops => 0;

    public static IEnumerable<Example> Record(PitchMethod method, Clip clip, bool withLevelCues)
    {
        int delayHops = Core.DelayHops((int)method);
        var recorder = new CueRecorder(delayHops);
        AudioTracker.Track(clip.Samples, new TrackerChoice { Method = method }, recorder);
        return recorder._cues.Skip(delayHops - 1)
            .Zip(clip.Labels, (cues, label) => (Cues: withLevelCues ? cues : cues[..2], Label: label))
            .Where(frame => frame.Label.IsKnown)
            .Select(frame => new Example(frame.Cues, frame.Label.Voicing >= 0.5));
    }

    public int ProbabilityQ15(int[] analysis)
    {
        int evidenceQ15 = analysis[Analysis.EvidenceQ15];
        double lasting = Math.Min(evidenceQ15, _previousQ15) / 32768.0;
        _level.Update(analysis[Analysis.LevelDbQ8]);
        _cues.Add(
        [
            1, evidenceQ15 / 32768.0, lasting,
            _level.BelowPeakDbQ8 / 256.0, lasting * _level.AboveFloorDbQ8 / 256.0, _level.ContrastDbQ8 / 256.0,
        ]);
        _previousQ15 = evidenceQ15;
        return evidenceQ15 >= VoicedEvidenceQ15 ? short.MaxValue : 0;
    }

    public void Reset()
    {
        _level.Reset();
        _previousQ15 = 0;
    }
}
