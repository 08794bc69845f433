namespace NanoPitch.Simulator.Synthesis;

/// <summary>
/// Exactly periodic tones, voiced from the first sample to the last, at <see cref="Signal.SpeechRms"/>.
/// </summary>
internal static class Tones
{
    /// <summary>Harmonic amplitudes that fall as 1/h across the whole band.</summary>
    public static double[] Sawtooth() => [.. Enumerable.Range(1, Wavetable.MostHarmonics).Select(h => 1.0 / h)];

    /// <summary>A tone with the given amplitude for each harmonic from the first, in random phase.</summary>
    public static LabelledAudio Harmonic(
        SeededRandom random, double seconds, Func<double, double> hzAtSeconds, double[] amplitudes)
    {
        int hops = Signal.Hops(seconds);
        float[] samples = Wavetable.Scattered(random, amplitudes).Play(hops * Signal.HopSamples, hzAtSeconds);
        return new(
            Signal.WithActiveRms(samples),
            [.. Enumerable.Range(0, hops).Select(hop => (float)hzAtSeconds(hop * Signal.HopSeconds))]);
    }

    /// <summary>A sine or a tone of random timbre that is steady, steps or glides.</summary>
    public static LabelledAudio Random(SeededRandom random, double seconds) =>
        Harmonic(random, seconds, RandomContour(random, seconds), RandomTimbre(random));

    /// <summary>The amplitude of each harmonic from the first.</summary>
    public static double[] RandomTimbre(SeededRandom random)
    {
        if (random.Chance(0.15))
        {
            return [1];
        }

        int count = random.Chance(0.5) ? Wavetable.MostHarmonics : random.Integer(3, 20);
        double slope = random.Uniform(0, 1.8);
        double roughnessDb = random.Chance(0.5) ? 0 : random.Uniform(0, 5);
        double[] amplitudes =
            [.. Enumerable.Range(1, count)
                .Select(h => Math.Pow(h, -slope) * Signal.Gain(roughnessDb * random.Normal()))];
        if (random.Chance(0.25))
        {
            Array.Clear(amplitudes, 0, random.Integer(1, Math.Min(3, count - 2))); // A missing fundamental.
        }
        else if (random.Chance(0.25))
        {
            amplitudes[1] = amplitudes.Max() * random.Uniform(1.5, 5); // A dominant second harmonic.
        }

        return amplitudes;
    }

    private static Func<double, double> RandomContour(SeededRandom random, double seconds)
    {
        double hz = random.LogUniform(Voices.LowestHz, Voices.HighestHz);
        if (random.Chance(0.45))
        {
            return _ => hz;
        }

        if (random.Chance(0.3))
        {
            Wander glide = new(random, seconds, random.LogUniform(0.4, 3));
            return time => Voices.FoldIntoRange(hz * double.Exp2(0.5 * glide.At(time)));
        }

        double noteSeconds = random.LogUniform(0.25, 1.5);
        double[] notesHz = new double[(int)(seconds / noteSeconds) + 1];
        for (int note = 0; note < notesHz.Length; note++)
        {
            notesHz[note] = hz = Voices.FoldIntoRange(hz * double.Exp2(random.Uniform(-1.4, 1.4)));
        }

        return time => notesHz[(int)(time / noteSeconds)];
    }
}
