using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Numerics;

namespace NanoPitch.Training.Material;

/// <summary>Sounds a pitch for a number of samples, and for as long as it then takes to die away.</summary>
internal delegate float[] Instrument(double hz, int length);

/// <summary>Made-up instruments, and sampled ones.</summary>
internal static class Instruments
{
    public static Instrument Random(SeededRandom random, float[][] recordedNotes) =>
        random.Chance(0.4) ? Sampled(random, random.Pick(recordedNotes)) : Synthetic(random);

    /// <summary>A thud that falls in pitch, a ringing skin or a hiss.</summary>
    public static float[] Drum(SeededRandom random)
    {
        double decaySeconds = random.LogUniform(0.015, 0.15), hz = random.LogUniform(45, 300);
        double drop = random.Uniform(0, 2), dropSeconds = random.LogUniform(0.01, 0.08);
        int length = WholeHops(5 * decaySeconds);
        float[] skin = Wavetable.Scattered(random, [1])
            .Play(length, time => hz * (1 + drop * Math.Exp(-time / dropSeconds)));
        float[] rattle = Biquad.BandPass(random.LogUniform(500, 3700), 0.7).Apply(Noises.White(random, length));
        float[] sound = Signal.Add(skin, rattle, random.LogUniform(0.02, 50));
        return Signal.WithRms(Shaped(sound, time => Math.Exp(-time / decaySeconds)), 1);
    }

    /// <summary>The recording's own pitch is unknown, so it is only transposed: by at most an octave.</summary>
    private static Instrument Sampled(SeededRandom random, float[] note)
    {
        double ownHz = random.LogUniform(150, 300);
        float peak = Signal.Peak(note);
        int onset = Array.FindIndex(note, sample => Math.Abs(sample) > 0.1 * peak);
        float[] played = [.. Signal.WithActiveRms(note[Math.Max(onset - Signal.HopSamples, 0)..], 1)];
        double releaseSeconds = random.LogUniform(0.02, 0.3);
        return (hz, length) =>
        {
            double speed = double.Exp2(Math.IEEERemainder(Math.Log2(hz / ownHz), 2));
            int needed = (int)((length + WholeHops(4 * releaseSeconds)) * speed) + 2 * Signal.HopSamples;
            return Shaped(
                Varispeed.Play(played[..Math.Min(needed, played.Length)], speed),
                time => Release(time, length, releaseSeconds));
        };
    }

    /// <summary>A dull and a bright layer, each with its own decay. The second may be detuned.</summary>
    private static Instrument Synthetic(SeededRandom random)
    {
        double[] timbre = Tones.RandomTimbre(random);
        double evenGain = random.Chance(0.2) ? 0.1 : 1, darkening = random.Uniform(0.3, 2);
        double[] bright = [.. timbre.Take(30).Select((amplitude, n) => amplitude * (n % 2 == 1 ? evenGain : 1))];
        Wavetable dullLayer = Wavetable.Scattered(random, bright.Select((one, n) => one / Math.Pow(n + 1, darkening)));
        Wavetable brightLayer = Wavetable.Scattered(random, bright);
        bool struck = random.Chance(0.6);
        double attackSeconds = struck ? random.LogUniform(0.002, 0.015) : random.LogUniform(0.01, 0.4);
        double decaySeconds = struck ? random.LogUniform(0.08, 1.5) : random.LogUniform(1, 20);
        double brightSeconds = decaySeconds * random.LogUniform(0.1, 1), brightGain = random.LogUniform(0.1, 1.5);
        double releaseSeconds = random.LogUniform(0.01, 0.3);
        double detuning = random.Chance(0.5) ? 1 + random.LogUniform(0.001, 0.012) : 1;
        double vibrato = random.Chance(0.25) ? random.LogUniform(0.002, 0.02) : 0, vibratoHz = random.Uniform(4, 7);
        double slide = random.Chance(0.12) ? random.Uniform(-0.15, 0.1) : 0;
        double slideSeconds = random.LogUniform(0.02, 0.15);
        return (hz, length) =>
        {
            int whole = length + WholeHops(4 * releaseSeconds);
            double Contour(double time) => hz * (1 + vibrato * Math.Sin(Math.Tau * vibratoHz * time)
                + slide * Math.Exp(-time / slideSeconds));
            float[] sound = Shaped(dullLayer.Play(whole, Contour), time => Math.Exp(-time / decaySeconds));
            float[] edge = brightLayer.Play(whole, time => detuning * Contour(time));
            Lanes.AddScaled(sound, Shaped(edge, time => Math.Exp(-time / brightSeconds)), (float)brightGain);
            return Shaped(sound, time => Math.Min(time / attackSeconds, 1) * Release(time, length, releaseSeconds));
        };
    }

    private static double Release(double seconds, int heldSamples, double releaseSeconds) =>
        Math.Exp(-Math.Max(seconds - (double)heldSamples / Signal.RateHz, 0) / releaseSeconds);

    private static int WholeHops(double seconds) => Signal.Hops(seconds) * Signal.HopSamples;

    // A gain that never reaches the denormal numbers, which are slow.
    private static float[] Shaped(float[] sound, Func<double, double> gainAtSeconds) =>
        Noises.Envelop(sound, time => Math.Max(gainAtSeconds(time), 1e-6));
}
