using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>
/// Held notes either side of the top of the range, at unit level. One above it has the harmonics of the note an octave
/// down but for the odd ones, and an overloaded one below it has little left but its strongest.
/// </summary>
internal static class HighNotes
{
    public static (SceneKind Kind, Clip Clip) Random(SeededRandom random, int hops)
    {
        double seconds = hops * Signal.HopSeconds;
        (SceneKind kind, Clip note) = random.Chance(0.7)
            ? (SceneKind.Signals, new Clip(AboveTheRange(random, seconds), new Label[hops]))
            : (SceneKind.Tones, Overloaded(random, seconds));
        return (kind, note with { Samples = Signal.WithRms(note.Samples, 1) });
    }

    private static float[] AboveTheRange(SeededRandom random, double seconds)
    {
        double hz = random.LogUniform(BenchSounds.LowestSignalHz, random.Chance(0.5) ? 800 : 1400);
        Func<double, double> cents = HeldVowels.Wavering(random, seconds);
        (double vibratoCents, double vibratoHz) = (random.LogUniform(2, 90), random.Uniform(4, 8));
        double[] timbre = Tones.RandomTimbre(random);
        timbre[0] = Math.Max(timbre[0], 0.2 * timbre.Max());
        double waverShare = random.Pick([0, 1]);
        double Contour(double time) => BenchSounds.AboveRange(hz * double.Exp2(
            (waverShare * cents(time) + vibratoCents * Math.Sin(Math.Tau * vibratoHz * time)) / 1200));
        return Tones.Harmonic(random, seconds, Contour, timbre).Samples;
    }

    private static Clip Overloaded(SeededRandom random, double seconds)
    {
        VoiceStyle style = random.Pick([VoiceStyle.Woman, VoiceStyle.Child, VoiceStyle.Shouting]);
        Talker talker = Talker.Random(random, style) with { PitchHz = random.LogUniform(220, 470) };
        LabelledAudio vowel = Voices.HeldVowel(random, seconds, talker, random.LogUniform(2, 80));
        return Clip.Of(vowel with { Samples = Channel.Clip(vowel.Samples, random.LogUniform(0.02, 0.6)) });
    }
}
