using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>
/// What a tracker meets on a test bench: tones that never waver, steps that leave every harmonic in place, and plain
/// hum. They are cheap and differ in many ways, so each is made afresh.
/// </summary>
internal static class BenchSounds
{
    private const double LowestToneHz = 53; // Below this a steady tone is taken for mains hum.

    private static readonly double[] StepRatios = [2, 2, 2, 0.5, 0.5, 3, 1.0 / 3, 1.5, 2.0 / 3];

    // Hum teaches the network to distrust these very pitches, so tones must defend them.
    private static readonly double[] MainsMultiplesHz = [60, 60, 60, 60, 60, 100, 100, 120, 150, 180, 200, 300];

    /// <summary>A sound with unit level, and how far below it any noise lies.</summary>
    public static (LabelledAudio Audio, double SnrDb) Random(SeededRandom random, int hops)
    {
        if (random.Chance(0.1))
        {
            return (Hum(random, hops), random.Uniform(8, 35));
        }

        int pause = random.Chance(0.6) ? 0 : random.Integer(1, 50);
        LabelledAudio tone = Tone(random, (hops - pause) * Signal.HopSeconds);
        tone = tone with { Samples = Signal.WithRms(tone.Samples, 1) };
        return (
            LabelledAudio.Join(LabelledAudio.Silence(pause * Signal.HopSeconds), tone),
            random.Chance(0.55) ? Scene.NoNoiseDb : random.Uniform(25, 60));
    }

    private static LabelledAudio Hum(SeededRandom random, int hops)
    {
        double hz = random.Pick([50, 60]) + random.Uniform(-0.2, 0.2);
        double[] amplitudes = [1, .. Enumerable.Range(0, 4).Select(_ => random.LogUniform(0.001, 0.1))];
        float[] samples = Tones.Harmonic(random, hops * Signal.HopSeconds, _ => hz, amplitudes).Samples;
        return new(Signal.WithRms(samples, 1), new float[hops]);
    }

    private static LabelledAudio Tone(SeededRandom random, double seconds)
    {
        double hz = random.Chance(0.2)
            ? random.Pick(MainsMultiplesHz) * random.Uniform(0.995, 1.005)
            : random.LogUniform(LowestToneHz, random.Chance(0.15) ? 75 : Voices.HighestHz);
        double noteSeconds = random.Chance(0.7) ? seconds : random.LogUniform(0.3, 1.2);
        double[] notesHz = new double[(int)(seconds / noteSeconds) + 1];
        foreach (ref double noteHz in notesHz.AsSpan())
        {
            double lastHz = noteHz = hz;
            hz *= random.Pick([.. StepRatios.Where(ratio => lastHz * ratio is >= LowestToneHz and <= Voices.HighestHz)]);
        }

        return Tones.Harmonic(random, seconds, time => notesHz[(int)(time / noteSeconds)], Tones.RandomTimbre(random));
    }
}
