using System.Numerics;

namespace NanoPitch.Simulator.Synthesis;

/// <summary>Makes up phrases of nonsense syllables, as an articulation and a pitch for every 5 ms block.</summary>
internal sealed class SpeechPlanner(SeededRandom random, Talker talker)
{
    // Round figures for an adult man's vowels, from "heed" round to "heard".
    private static readonly Vector3[] Vowels =
    [
        new(280, 2250, 2950), new(400, 1950, 2550), new(540, 1800, 2480), new(680, 1680, 2420),
        new(730, 1120, 2450), new(570, 860, 2420), new(440, 1040, 2260), new(310, 880, 2250),
        new(620, 1200, 2400), new(500, 1480, 2480), new(480, 1350, 1720),
    ];

    // "w", "y", "l" and "r".
    private static readonly Vector3[] Approximants =
        [new(300, 650, 2200), new(260, 2100, 3000), new(340, 1100, 2800), new(330, 1080, 1450)];

    private readonly List<Articulation> _blocks = [];
    private readonly List<(int Block, double Octaves)> _pitchTargets = [(0, 0)];
    private Articulation _now = new(Vowels[^2]);

    public static Vector3 RandomVowel(SeededRandom random) =>
        random.Pick(Vowels) * new Vector3(1 + 0.06f * random.Normal(), 1 + 0.05f * random.Normal(), 1);

    /// <summary>Plans one utterance; a planner is used once.</summary>
    public (Articulation[] Blocks, double[] PitchHz) Plan(int blockCount)
    {
        Hold(new(_now.FormantsHz), 30, 250);
        while (_blocks.Count < blockCount)
        {
            Phrase();
            Hold(new(_now.FormantsHz) { Breath = random.Chance(0.25) ? Draw(0.005, 0.04) : 0 }, 80, 600);
        }

        _pitchTargets.Add((_blocks.Count, 0));
        return ([.. _blocks.Take(blockCount)], PitchContour(blockCount));
    }

    private void Phrase()
    {
        int syllables = random.Integer(1, 9);
        for (int i = 0; i < syllables; i++)
        {
            double declination = 0.5 - (i + 0.5) / syllables;
            float loudness = (float)Signal.Gain(Math.Max(-12, 5 * declination + 3 * random.Normal()));
            Vector3 vowel = RandomVowel(random);
            if (random.Chance(0.85))
            {
                Consonant(vowel, loudness);
            }

            double octaves = talker.IntonationOctaves * (1.2 * declination + 0.8 * random.Normal());
            _pitchTargets.Add((_blocks.Count, octaves));
            Hold(new(vowel, loudness), 45, 150);
            if (random.Chance(0.35))
            {
                Hold(new(RandomVowel(random), loudness * Draw(0.6, 1)), 50, 150);
            }

            if (i == syllables - 1)
            {
                Hold(new(_now.FormantsHz, loudness * 0.5f) { Breath = 0.01f }, 20, 70);
                Hold(new(_now.FormantsHz, loudness * 0.2f) { Breath = 0.02f }, 10, 50);
            }

            _pitchTargets.Add((_blocks.Count, octaves + talker.IntonationOctaves * (0.6 * random.Normal() - 0.15)));
            if (random.Chance(0.4))
            {
                Consonant(vowel, loudness * 0.7f);
            }
            else
            {
                Hold(new(_now.FormantsHz, _now.Voicing * 0.7f), 15, 40);
            }
        }
    }

    private void Consonant(Vector3 vowel, float loudness)
    {
        Vector3 place = new(Draw(220, 320), Draw(850, 2100), Draw(2200, 2800));
        Articulation hiss = new(place) { Frication = loudness * Draw(0.03, 0.45), FricationHz = Draw(1400, 3700) };
        Articulation shut = new(place) { Closure = 1 };
        Articulation burst = hiss with { Frication = loudness * Draw(0.1, 0.8), FricationHz = Draw(600, 3600) };
        switch (random.Uniform(0, 1))
        {
            case < 0.18: // Nasal.
                Hold(shut with { Voicing = loudness * Draw(0.5, 1), Closure = Draw(0.6, 0.95) }, 45, 110);
                break;
            case < 0.32:
                Hold(new(random.Pick(Approximants), loudness * Draw(0.5, 0.9)), 40, 90);
                break;
            case < 0.52: // Unvoiced fricative.
                Hold(hiss, 70, 150);
                break;
            case < 0.62: // Voiced fricative.
                Hold(hiss with { Voicing = loudness * 0.4f, Closure = 0.7f, Frication = hiss.Frication / 2 }, 45, 95);
                break;
            case < 0.82: // Unvoiced stop.
                Hold(shut, 45, 95);
                Hold(burst, 5, 20);
                Hold(new(vowel) { Breath = loudness * Draw(0.03, 0.15) }, 10, 60);
                break;
            case < 0.94: // Voiced stop.
                Hold(shut with { Voicing = loudness * Draw(0.15, 0.4) }, 35, 80);
                Hold(burst with { Voicing = loudness * 0.3f, Frication = burst.Frication / 2 }, 5, 12);
                break;
            default: // "h".
                Hold(new(vowel) { Breath = loudness * Draw(0.04, 0.2) }, 45, 110);
                break;
        }
    }

    private void Hold(Articulation target, double shortestMs, double longestMs)
    {
        double seconds = random.LogUniform(shortestMs, longestMs) * talker.Slowness / 1000;
        for (int i = 0; i < Math.Max(1, Math.Round(seconds / Articulation.BlockSeconds)); i++)
        {
            _now = _now.Towards(target);
            _blocks.Add(_now);
        }
    }

    private double[] PitchContour(int blockCount)
    {
        const double FastestOctavesPerBlock = 9 * Articulation.BlockSeconds; // About the limit of a larynx.
        Wander unsteadiness = new(random, blockCount * Articulation.BlockSeconds, 18);
        double[] pitchHz = new double[blockCount];
        double octaves = 0;
        for (int block = 0, next = 1; block < blockCount; block++)
        {
            while (_pitchTargets[next].Block <= block)
            {
                next++;
            }

            var (from, to) = (_pitchTargets[next - 1], _pitchTargets[next]);
            double share = Wander.Ease((double)(block - from.Block) / (to.Block - from.Block));
            double wanted = double.Lerp(from.Octaves, to.Octaves, share)
                + 0.01 * unsteadiness.At(block * Articulation.BlockSeconds)
                - 0.05 * _blocks[block].Closure; // A shut mouth slows the airflow, and so the folds.
            octaves += Math.Clamp(wanted - octaves, -FastestOctavesPerBlock, FastestOctavesPerBlock);
            pitchHz[block] = Voices.FoldIntoRange(talker.PitchHz * double.Exp2(octaves));
        }

        return pitchHz;
    }

    private float Draw(double low, double high) => (float)random.LogUniform(low, high);
}
