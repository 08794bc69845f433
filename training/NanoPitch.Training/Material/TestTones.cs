using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Training.Material;

/// <summary>
/// What a signal generator plays: tones that never waver, and steps that leave every harmonic in place.
/// </summary>
internal static class TestTones
{
    private const double LowestHz = 53; // Below this a steady tone is taken for mains hum.

    private static readonly double[] StepRatios = [2, 2, 2, 0.5, 0.5, 3, 1.0 / 3, 1.5, 2.0 / 3];

    public static LabelledAudio Random(SeededRandom random, double seconds)
    {
        double hz = random.LogUniform(LowestHz, random.Chance(0.25) ? 75 : Voices.HighestHz);
        double noteSeconds = random.Chance(0.65) ? seconds : random.LogUniform(0.3, 1.2);
        double[] notesHz = new double[(int)(seconds / noteSeconds) + 1];
        foreach (ref double noteHz in notesHz.AsSpan())
        {
            noteHz = hz;
            double lastHz = hz;
            hz *= random.Pick([.. StepRatios.Where(ratio => lastHz * ratio is >= LowestHz and <= Voices.HighestHz)]);
        }

        return Tones.Harmonic(random, seconds, time => notesHz[(int)(time / noteSeconds)], Tones.RandomTimbre(random));
    }
}
