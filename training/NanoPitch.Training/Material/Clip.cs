using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>What the network should say of a frame. The default is unvoiced.</summary>
/// <param name="Hz">0 where there is no pitch, or it is unknown.</param>
/// <param name="Voicing">The probability of a voice in the range; NaN where nothing is known.</param>
internal readonly record struct Label(float Hz, float Voicing)
{
    public static readonly Label Unknown = new(0, float.NaN);

    public bool IsKnown => !float.IsNaN(Voicing);

    /// <summary>A voice above the range is unvoiced. Just outside it, the refined pitch decides.</summary>
    public Label InRange => Hz switch
    {
        > 1.06f * (float)Voices.HighestHz => default,
        > 1.02f * (float)Voices.HighestHz or (> 0 and < 0.98f * (float)Voices.LowestHz) => Unknown,
        _ => this,
    };

    /// <summary>From a reference's pitch: 0 where unvoiced, NaN where unknown.</summary>
    public static Label Of(float hz) => float.IsNaN(hz) ? Unknown : new(hz, hz > 0 ? 1 : 0);
}

/// <summary>Sound with a label for every hop.</summary>
internal sealed record Clip(float[] Samples, Label[] Labels)
{
    private const int RestHops = 3; // Either side of a cut.
    private const int FadeSamples = 2 * Signal.HopSamples;

    public static Clip Of(LabelledAudio audio) => new(audio.Samples, Array.ConvertAll(audio.PitchHz, Label.Of));

    /// <summary>Pieces of about 1 to 3.5 s, cut where the voice rests.</summary>
    public IEnumerable<Clip> Phrases(SeededRandom random)
    {
        int first = 0, leastHops = random.Integer(80, 280);
        for (int hop = RestHops; hop < Labels.Length - leastHops / 2; hop++)
        {
            if (hop - first >= leastHops && Labels[(hop - RestHops)..(hop + RestHops)].All(one => one.Voicing < 0.3))
            {
                yield return Piece(first, hop);
                (first, leastHops) = (hop, random.Integer(80, 280));
            }
        }

        yield return Piece(first, Labels.Length);
    }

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
