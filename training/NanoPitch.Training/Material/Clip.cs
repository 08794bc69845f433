using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>Sound with a label for every hop.</summary>
internal sealed record Clip(float[] Samples, Label[] Labels)
{
    private const int RestHops = 3; // Either side of a cut.
    private const int FadeSamples = 2 * Signal.HopSamples;

    public static Clip Of(LabelledAudio audio) => new(audio.Samples, Array.ConvertAll(audio.PitchHz, Label.Of));

    /// <summary>Pieces from a word to about 3.5 s, cut where the voice rests.</summary>
    public IEnumerable<Clip> Phrases(SeededRandom random)
    {
        int first = 0, leastHops = LeastPhraseHops(random);
        for (int hop = RestHops; hop < Labels.Length - leastHops / 2; hop++)
        {
            if (hop - first >= leastHops && Labels[(hop - RestHops)..(hop + RestHops)].All(one => one.Voicing < 0.3))
            {
                yield return Piece(first, hop);
                (first, leastHops) = (hop, LeastPhraseHops(random));
            }
        }

        yield return Piece(first, Labels.Length);
    }

    private static int LeastPhraseHops(SeededRandom random) =>
        random.Chance(0.8) ? random.Integer(80, 280) : random.Integer(25, 80);

    private Clip Piece(int firstHop, int endHop)
    {
        float[] samples = Samples[(firstHop * Signal.HopSamples)..(endHop * Signal.HopSamples)];
        for (int n = 0; n < Math.Min(FadeSamples, samples.Length / 2); n++)
        {
            float gain = (float)Wander.Ease((double)n / FadeSamples);
            samples[n] *= Labels[firstHop].Hz > 0 ? 1 : gain;
            samples[^(n + 1)] *= Labels[endHop - 1].Hz > 0 ? 1 : gain;
        }

        return new(samples, Labels[firstHop..endHop]);
    }
}
