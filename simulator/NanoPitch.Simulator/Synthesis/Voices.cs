using System.Numerics;

namespace NanoPitch.Simulator.Synthesis;

/// <summary>
/// Synthetic voices of known pitch, at <see cref="Signal.SpeechRms"/> and a whole number of hops long.
/// </summary>
internal static class Voices
{
    public const double LowestHz = 50;
    public const double HighestHz = 500;

    // Ordinary speech is the commonest.
    private static readonly VoiceStyle[] StyleMix =
    [
        .. Enum.GetValues<VoiceStyle>(),
        VoiceStyle.Man, VoiceStyle.Man, VoiceStyle.Woman, VoiceStyle.Woman, VoiceStyle.Woman,
    ];

    public static LabelledAudio Random(SeededRandom random, double seconds) =>
        Random(random, seconds, random.Pick(StyleMix));

    public static LabelledAudio Random(SeededRandom random, double seconds, VoiceStyle style) => style switch
    {
        VoiceStyle.Tone => WithPauses(random, seconds, length => Tones.Random(random, length)),
        VoiceStyle.HeldVowel => WithPauses(random, seconds, length =>
            HeldVowel(random, length, Talker.Random(random, style), random.Chance(0.5) ? random.Uniform(10, 90) : 0)),
        _ => Speech(random, seconds, Talker.Random(random, style)),
    };

    /// <summary>Phrases of nonsense syllables with pauses between them.</summary>
    public static LabelledAudio Speech(SeededRandom random, double seconds, Talker talker)
    {
        (Articulation[] blocks, double[] pitchHz) = new SpeechPlanner(random, talker).Plan(2 * Signal.Hops(seconds));
        return new VocalTract(random, talker).Sound(blocks, pitchHz);
    }

    /// <summary>One vowel at the talker's pitch, with a natural onset and decay.</summary>
    public static LabelledAudio HeldVowel(SeededRandom random, double seconds, Talker talker, double vibratoCents = 0)
    {
        const int DecayBlocks = 10;
        Vector3 vowel = SpeechPlanner.RandomVowel(random);
        double vibratoHz = random.Uniform(4.5, 7);
        Articulation[] blocks = new Articulation[2 * Signal.Hops(seconds)];
        double[] pitchHz = new double[blocks.Length];
        Articulation now = new(vowel);
        for (int block = 0; block < blocks.Length; block++)
        {
            blocks[block] = now = now.Towards(new(vowel, block < blocks.Length - DecayBlocks ? 1 : 0));
            double cents = vibratoCents * Math.Sin(Math.Tau * vibratoHz * block * Articulation.BlockSeconds);
            pitchHz[block] = FoldIntoRange(talker.PitchHz * double.Exp2(cents / 1200));
        }

        return new VocalTract(random, talker).Sound(blocks, pitchHz);
    }

    /// <summary>Mirrors a pitch at the ends of the range, so that contours do not pile up there.</summary>
    public static double FoldIntoRange(double hz) => hz switch
    {
        < LowestHz => LowestHz * LowestHz / hz,
        > HighestHz => HighestHz * HighestHz / hz,
        _ => hz,
    };

    /// <summary>Fills the time with sounds of up to 10 s and pauses; some start at once.</summary>
    private static LabelledAudio WithPauses(SeededRandom random, double seconds, Func<double, LabelledAudio> sound)
    {
        List<LabelledAudio> parts = [];
        bool pause = random.Chance(0.7);
        for (int left = Signal.Hops(seconds); left > 0; pause = !pause)
        {
            double wanted = pause ? random.Uniform(0.05, 0.7) : random.Chance(0.5) ? 10 : random.LogUniform(0.3, 10);
            int hops = Math.Min(left, Signal.Hops(wanted));
            parts.Add(pause ? LabelledAudio.Silence(hops * Signal.HopSeconds) : sound(hops * Signal.HopSeconds));
            left -= hops;
        }

        return LabelledAudio.Join([.. parts]);
    }
}
