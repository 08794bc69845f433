using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Labels;

/// <summary>What the peers' opinions of a recording of clean speech add up to.</summary>
internal static class Consensus
{
    private const double AgreementShare = 0.06;
    private const double GreatestStepShare = 0.1; // In a hop.
    private const double GreatestOctavesFromMedian = 0.9;
    private const int ReachHops = 3;

    /// <summary>
    /// Where Praat and RAPT agree, their mean, unless that is about an octave from the recording's usual pitch. From
    /// there outwards, any peer that goes on smoothly. Elsewhere 0, for unknown.
    /// </summary>
    public static double[] PitchHz(Opinion[] opinions)
    {
        double[] agreed = Array.ConvertAll(opinions, one =>
            Near(one.PraatHz, one.RaptHz, AgreementShare) ? (one.PraatHz + one.RaptHz) / 2
            : Near(one.LenientHz, one.RaptHz, AgreementShare) ? (one.LenientHz + one.RaptHz) / 2
            : 0);
        double[] sorted = [.. agreed.Where(hz => hz > 0).Order()];
        double[] pitchHz = Array.ConvertAll(agreed, hz =>
            hz > 0 && Math.Abs(Math.Log2(hz / sorted[sorted.Length / 2])) < GreatestOctavesFromMedian ? hz : 0);

        void Extend(int hop, int from)
        {
            (double praatHz, double lenientHz, double raptHz) = opinions[hop];
            if (pitchHz[hop] == 0)
            {
                pitchHz[hop] =
                    Array.Find([praatHz, lenientHz, raptHz], hz => Near(hz, pitchHz[from], GreatestStepShare));
            }
        }

        for (int hop = 1; hop < pitchHz.Length; hop++)
        {
            Extend(hop, hop - 1);
        }

        for (int hop = pitchHz.Length - 2; hop >= 0; hop--)
        {
            Extend(hop, hop + 1);
        }

        return pitchHz;
    }

    /// <summary>
    /// What voicing is judged by: a bias, and for each nearby frame whether each peer hears a voice and whether its
    /// pitch is known. A peer that is alone above the range has mostly found a formant or a hiss.
    /// </summary>
    public static double[] VoicingCues(Opinion[] opinions, double[] pitchHz, int hop)
    {
        List<double> cues = [1];
        for (int near = hop - ReachHops; near <= hop + ReachHops; near++)
        {
            int at = Math.Clamp(near, 0, opinions.Length - 1);
            (double praatHz, double lenientHz, double raptHz) = opinions[at];
            cues.AddRange(((double[])[praatHz, lenientHz, raptHz, pitchHz[at]])
                .Select(hz => hz > 0 && (hz <= Voices.HighestHz || pitchHz[at] > 0) ? 1.0 : 0));
        }

        return [.. cues];
    }

    private static bool Near(double hz, double otherHz, double share) => Math.Abs(hz - otherHz) < share * otherHz;
}
