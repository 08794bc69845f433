using System.Numerics;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>One period of somebody's vowel or nasal, taken from running speech.</summary>
internal sealed record SpokenTimbre(double Hz, Complex[] Harmonics)
{
    private const int WindowPeriods = 4, SteadyHops = 3;
    private const double GreatestGlideShare = 0.04;

    /// <summary>From a loud moment at which the pitch is level.</summary>
    public static SpokenTimbre Random(SeededRandom random, RecordedTalker[] talkers)
    {
        while (true)
        {
            Clip clip = random.Pick(random.Pick(talkers).Utterances);
            int hop = random.Integer(0, clip.Labels.Length - 1), middle = hop * Signal.HopSamples;
            double hz = clip.Labels[hop].Hz;
            if (hz < Voices.LowestHz || hop <= SteadyHops + 1 || hop >= clip.Labels.Length - SteadyHops - 1)
            {
                continue;
            }

            int reach = (int)(WindowPeriods * Signal.RateHz / hz / 2);
            float[] window = clip.Samples[(middle - reach)..(middle + reach)];
            if (Signal.Power(window) > 0.1 * Signal.SpeechRms * Signal.SpeechRms
                && clip.Labels[(hop - SteadyHops)..(hop + SteadyHops)]
                    .All(label => label.Voicing > 0.8 && Math.Abs(label.Hz / hz - 1) < GreatestGlideShare))
            {
                int harmonics = (int)(0.48 * Signal.RateHz / hz);
                return new(hz, [.. Enumerable.Range(1, harmonics).Select(h => At(window, h * hz))]);
            }
        }
    }

    private static Complex At(float[] window, double hz) => window.Index().Aggregate(Complex.Zero, (sum, sample) =>
        sum + Complex.FromPolarCoordinates(
            sample.Item * (1 - Math.Cos(Math.Tau * (sample.Index + 0.5) / window.Length)),
            -Math.Tau * hz * sample.Index / Signal.RateHz));
}
